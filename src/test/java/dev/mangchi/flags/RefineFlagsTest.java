package dev.mangchi.flags;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Rulings;
import dev.mangchi.text.RefusalException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefineFlagsTest {
    @Test
    void noFlagsAreTheDefaults() {
        assertThat(new RefineFlags().options(false)).isEqualTo(Options.DEFAULT);
        assertThat(new RefineFlags().rulings()).isEqualTo(Rulings.NONE);
    }

    @Test
    void flagsBecomeOptionsAndRulings() {
        RefineFlags flags = parse("--only-axes Security,design, --no-verify --force-round --gate-every-round"
                + " --force-accept-threshold=3 --accept a --accept b,c --dismiss=d");

        Options options = flags.options(false);
        assertThat(options.axes().selected()).containsExactly(Axis.SECURITY, Axis.DESIGN);
        assertThat(options).isEqualTo(new Options(options.axes(), false, true, 3, true, true));
        assertThat(flags.rulings()).isEqualTo(new Rulings(List.of("a", "b", "c"), List.of("d"), true));
    }

    @Test
    void defaultsFillInAndCanBeOverridden() {
        RefineFlags defaults = parse("--include-axes=robustness --start-axis=design --no-verify --apply=original");

        assertThat(parse("--force").over(defaults).options(false)).isEqualTo(defaults.options(false));
        RefineFlags overridden =
                parse("--only-axes=security --no-verify=false --apply=none").over(defaults);
        assertThat(overridden.options(false))
                .isEqualTo(parse("--only-axes=security").options(false));
        assertThat(overridden.appliesToOriginal()).isFalse();
        assertThat(parse("--all-axes")
                        .over(parse("--only-axes=design"))
                        .options(false)
                        .axes()
                        .selected())
                .hasSize(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --no-verfy                 | There is no flag --no-verfy; did you mean --no-verify?
            --allow                    | There is no flag --allow; did you mean --allow-self-review?
            --reviewer=command:x       | There is no flag --reviewer; see help.
            @pom.xml                   | '@pom.xml' is not expected here; see help.
            --start-axis               | --start-axis needs a value; write --start-axis=A.
            --start-axis --force       | --start-axis needs a value; write --start-axis=A.
            --force --force            | --force is given twice; keep one.
            --force=maybe              | --force cannot be 'maybe'; write it without a value.
            --force-accept-threshold=x | --force-accept-threshold cannot be 'x'; give a whole number.
            --force-accept-threshold=0 | --force-accept-threshold cannot be 0; give 1 or more.
            --only-axes=,              | --only-axes names no axis; write for example --only-axes=security.
            """)
    void anErrorIsOneSentenceWithItsCure(String line, String sentence) {
        assertThatThrownBy(() -> parse(line).options(false))
                .isInstanceOf(RefusalException.class)
                .hasMessage(sentence);
    }

    private static RefineFlags parse(String line) {
        RefineFlags flags = new RefineFlags();
        StrictParser.parse(StrictParser.of(flags), List.of(line.split(" ")), "help");
        return flags;
    }
}
