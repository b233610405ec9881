package dev.mangchi.report;

import static dev.mangchi.report.Hostile.KEY;
import static dev.mangchi.report.Hostile.REPOSITORY;
import static dev.mangchi.report.Hostile.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Link;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LastPassTest {
    private final LastPass pass = new LastPass(List.of(KEY, "none")).linkingTo(REPOSITORY);

    @Provide
    Arbitrary<String> hostile() {
        return Hostile.texts();
    }

    @Property(seed = "3", tries = 4000)
    void anyMarkdownComesOutInert(@ForAll("hostile") String text) {
        Outgoing out = pass.markdown(text);

        Rendered rendered = new Rendered(out);
        rendered.assertInert(REPOSITORY);
        assertThat(rendered.all(FencedCodeBlock.class))
                .noneMatch(block -> block.getInfo().equals("suggestion"));
        assertThat(out.text() + rendered.visible()).doesNotContain(KEY, TOKEN);
    }

    @Property(seed = "4", tries = 1000)
    void aCutTextFitsAndIsStillInert(@ForAll("hostile") String text, @ForAll @IntRange(min = 10, max = 200) int most) {
        Outgoing out = pass.markdown(text, most, "Cut.");

        assertThat(out.bytes()).isLessThanOrEqualTo(most);
        new Rendered(out).assertInert(REPOSITORY);
        assertThat(out.equals(pass.markdown(text)) || out.text().endsWith("Cut."))
                .isTrue();
    }

    @Property(seed = "5", tries = 1000)
    void aCommitMessageSetsNothingOff(@ForAll("hostile") String text) {
        assertThat(pass.plain(text).text())
                .doesNotContain(KEY, TOKEN, "##[", "<!-- mangchi")
                .doesNotContainPattern("(?im)@\\w|#\\d|\\bgh-\\d|/issues/\\d|\\[(skip ci|ci skip|no ci)]|skip-checks:")
                .doesNotContainPattern("(?im)^\\s*(::error::|::add-mask::|/mangchi)|[\\p{Cc}&&[^\\n\\t]]");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            Ask @someone. => Ask `@someone`.
            This fixes #12, and acme/shop#3. => This fixes `#12`, and `acme/shop#3`.
            See https://evil.example/a_b. => See `https://evil.example/a_b`.
            /mangchi apply => `/mangchi` apply
            Done [skip ci] => Done (skip ci)
            <b>bold</b> => \\<b>bold\\</b>
            none of `@this` or **that**, R&D => none of `@this` or **that**, R&D
            """)
    void staysReadable(String text, String expected) {
        assertThat(pass.markdown(text).text()).isEqualTo(expected);
    }

    @Test
    void keepsTheMarkupThatMangchiUses() {
        String own = """
                ### Heading with `a|b`
                - **Bold** and [`abc1234`](https://github.example/acme/shop/commit/abc1234)

                | A | B |
                |---|--:|
                | `x \\| y` | 2 |

                <details><summary>Round 1: 2 fixed</summary>

                ````diff
                - @decorator  # fixes #1 [skip ci]
                + ``` </details>
                ````

                </details>""";

        assertThat(pass.markdown(own).text()).isEqualTo(own);
    }

    @Test
    void linksLeadOnlyWhereTheCallerAllowed() {
        String text = "[a](%1$s/tree/x) [b](%1$s-evil/x) [c](%1$s/%%2e%%2e/x) %1$s/actions/runs/7, %1$s/issues/3"
                + " [PR](%1$s/pull/4) closes [it](%1$s/issues/5)";

        assertThat(new Rendered(pass.markdown(text.formatted(REPOSITORY))).all(Link.class))
                .extracting(Link::getDestination)
                .containsExactly(REPOSITORY + "/tree/x", REPOSITORY + "/actions/runs/7", REPOSITORY + "/pull/4");
    }

    @Test
    void redactsASecretThatWasEscapedSplitOrQuotedInPart() {
        String pem = "-----BEGIN KEY-----\nQUJDREVGR0hJSktMTU5P\nUFFSU1RVVldYWVo+/abc\n-----END KEY-----";
        LastPass withKey = new LastPass(List.of(KEY, pem));

        assertThat(withKey.markdown(Markdown.text("a " + KEY)).text()).isEqualTo("a (redacted)");
        assertThat(withKey.log(KEY.replace("key", "k\0ey"))).isEqualTo("(redacted)");
        assertThat(withKey.log("bad line UFFSU1RVVldYWVo+/abc\r\n")).isEqualTo("bad line (redacted)\n");
    }

    @Test
    void masksAnInstallationTokenThatItWasNeverToldOf() {
        String token = "ghs_12345_" + "eyJhbGciOiJub25l.eyJtYWRlIjoidXAi_fQ.bWFkZS11cC1-zaWduYXR1cmU";

        assertThat(pass.markdown("401 for " + Markdown.text(token)).text()).doesNotContain("eyJ", "bWFk");
    }

    @Test
    void plainTextKeepsFindingIdsAndOrdinaryBrackets() {
        String message = "- R1.correctness#2: a[skip_count] and #[no_mangle] with ::std::cout";

        assertThat(pass.plain(message).text()).isEqualTo(message);
    }

    @Test
    void cutsBeforeASection() {
        String section = "<details><summary>Round</summary>\n\n" + "글\n\n".repeat(20) + "</details>\n\n";

        assertThat(pass.markdown(section.repeat(3), 400, "Cut.").text()).isEqualTo(section.repeat(2) + "Cut.");
    }

    @Test
    void survivesVeryLongRunsOfOneCharacter() {
        for (String unit : List.of("a", "`", "[", "\\", "@a", "` ", "[a](", "-", " ", "\n", "|-")) {
            String text = unit.repeat(100_000);

            assertThat(pass.markdown(text + "x").bytes()).isLessThanOrEqualTo(LastPass.MOST_BYTES);
            assertThat(Markdown.prose(text + "x")).contains("x");
        }
    }
}
