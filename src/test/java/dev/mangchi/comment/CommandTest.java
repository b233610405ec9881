package dev.mangchi.comment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.comment.Command.Verb;
import dev.mangchi.loop.Axis;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.py --only-axes=security,design",
                "a.py —only-axes=security,design",
                "a.py –only-axes security,design",
                "a.py --only-axes Security, Design",
                "a.py --only-axes=Security , Design.",
                "a.py --only-axes= security,design",
                "--only-axes=“security, design” a.py",
                "‘a.py’ —only-axes=‘security,design’",
                "`a.py` `--only-axes=security,design`",
                "a.py\u00a0--Only-Axes\u00a0security,design <!-- a note -->"
            })
    void readsFlagsAsPeopleTypeThem(String line) {
        Command command = Command.parse(line);
        assertThat(command.targets()).containsExactly("a.py");
        assertThat(command.flags().options(false).axes().selected()).containsExactly(Axis.SECURITY, Axis.DESIGN);
    }

    @ParameterizedTest
    @CsvSource({
        "'', REFINE",
        "help, HELP",
        "--help, HELP",
        "a.py --nonsense -h, HELP",
        "Status, STATUS",
        "apply a-py, APPLY",
        "--continue, CONTINUE",
        "continue, CONTINUE",
        "—stop a.py, STOP",
        "stop!, STOP",
        "./apply, REFINE"
    })
    void knowsItsVerbs(String line, Verb verb) {
        assertThat(Command.parse(line).verb()).isEqualTo(verb);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "a.py --only-axis=security | did you mean --only-axes?",
                "a.py --only-axes=securty | did you mean security?",
                "a.py --reviewer=command:sh | no flag --reviewer",
                "a.py --editor openai | no flag --editor",
                "a.py --gate-timeout=1 | no flag --gate-timeout",
                "a.py --dry-run | no flag --dry-run",
                "a.py --only-axes | needs a value",
                "a.py --dismiss R1.security#1 | add `--continue`",
                "--continue --stop | two things at once",
                "apply --continue | two things at once",
                "apply --force | takes no flags",
                "--continue --all-axes | cannot change a refinement",
                "\"a.py --gate | never closed",
                "a b c d e f g h i j k | at most 10 paths"
            })
    void saysWhatToTypeInstead(String line, String cure) {
        assertThatThrownBy(() -> Command.parse(line))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(cure);
    }

    @Test
    void readsNoFileAsArguments(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("args.txt"), "--stop");
        Command command = Command.parse("@" + file);
        assertThat(command.verb()).isEqualTo(Verb.REFINE);
        assertThat(command.targets()).containsExactly("@" + file);
    }

    @Test
    void tellsAGatesNameFromAPath() {
        assertThat(Command.parse("--gate a.py").targets()).containsExactly("a.py");
        assertThat(Command.parse("--gate a.py").namedChecks()).isEmpty();
        assertThat(Command.parse("a.py --gate \"pytest -x a.py\" --gate=“test (3.12, linux)” --gate lint*")
                        .namedChecks())
                .containsExactly("pytest -x a.py", "test (3.12, linux)", "lint*");
    }

    @Test
    void readsRulings() {
        var rulings = Command.parse("--continue --dismiss `R1.security#1`, R2.design#2 --accept=R1.security#3")
                .flags()
                .rulings();
        assertThat(rulings.dismiss()).containsExactly("R1.security#1", "R2.design#2");
        assertThat(rulings.accept()).containsExactly("R1.security#3");
    }

    @Test
    void overridesTheRepositorysDefaults() {
        String defaults = "--gate=tests --gate-every-round --include-axes=robustness";
        Command silent = Command.parse("a.py").over(defaults);
        assertThat(silent.namedChecks()).containsExactly("tests");
        assertThat(silent.flags().options(true).axes().selected()).contains(Axis.ROBUSTNESS);

        Command explicit = Command.parse("a.py --gate=false --only-axes=design").over(defaults);
        assertThat(explicit.options().gate()).isFalse();
        assertThat(explicit.flags().options(false).axes().selected()).containsExactly(Axis.DESIGN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a.py", "my file.py", "it's.py", "say \"hi\".py", "-x.py", "status", "인증/로그인.py", "[id].ts"})
    void aPathThatItPrintsCanBeTypedBack(String path) {
        Command command = Command.parse(Command.word(path));
        assertThat(command.verb()).isEqualTo(Verb.REFINE);
        assertThat(Spellings.ofPath(command.targets().get(0))).contains(path);
    }
}
