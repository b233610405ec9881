package dev.mangchi.comment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.mangchi.text.Hashes;
import dev.mangchi.text.RefusalException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathFinderTest {
    private static final String REPOSITORY = "acme/shop";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "`src/auth.py` | src/auth.py",
                "'src/auth.py' | src/auth.py",
                "./src/auth.py | src/auth.py",
                "/src/auth.py | src/auth.py",
                ".\\src\\auth.py | src/auth.py",
                "src/auth.py. | src/auth.py",
                "src/auth.py:42 | src/auth.py",
                "src/auth.py, auth.py | src/auth.py",
                "\"src/my file.py\" | src/my file.py",
                "“src/my file.py” | src/my file.py",
                "src/my file.py | src/my file.py",
                "lib\\__init__.py | lib/__init__.py",
                "lib/\\_\\_init\\_\\_.py | lib/__init__.py",
                "auth.py | src/auth.py",
                "https://github.com/Acme/shop/blob/fix/login/src/my%20file.py#L3-L9 | src/my file.py",
                "[the file](https://git.example.com/acme/shop/blob/1a2b3c/lib/store.py?plain=1) | lib/store.py",
                "<https://github.com/acme/shop/blob/main/src/auth.py> | src/auth.py",
                "[auth](src/auth.py) | src/auth.py"
            })
    void findsTheSameFileHoweverItIsWritten(String typed, String path) {
        assertThat(find(typed)).containsExactly(path);
    }

    @Test
    void followsALinkIntoTheDiff() {
        assertThat(find("https://github.com/acme/shop/pull/7/files#diff-" + Hashes.sha256("b/util.py") + "R12"))
                .containsExactly("b/util.py");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "../x | leads out",
                "src\\..\\..\\x | leads out",
                "lib/ | is a folder",
                "/ | root is a folder",
                "link.py | symbolic link",
                "vendor | submodule",
                "src/gone.py | deleted by this pull request",
                "gone.py | deleted by this pull request",
                "@args.txt | no file",
                "src/auth.py please | only paths and flags",
                "https://github.com/other/shop/blob/main/src/auth.py | not lead to a file in this repository",
                "https://github.com/acme/shop/blob/main/%zz | link is broken"
            })
    void namesTheCauseOfARefusal(String typed, String cause) {
        assertThatThrownBy(() -> find(typed))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void offersTheChoicesOrTheNearestNames() {
        assertThat(choices("util.py")).containsExactly("a/util.py", "b/util.py");
        assertThat(choices("src/auht.py")).containsExactly("src/auth.py");
        assertThat(choices("store.py")).containsExactly("lib/store.py");
        assertThat(choices("src")).containsExactly("src/auth.py", "src/my file.py");
    }

    @Test
    void withNoPathTakesTheOnlyCodeFile() {
        var one = new PathFinder(new SampleHead(List.of("README.md", "src/gone.py", "src/auth.py")), REPOSITORY);
        assertThat(one.onlyCodeFile(path -> true)).isEqualTo("src/auth.py");
        assertThatThrownBy(() -> one.onlyCodeFile(path -> false)).hasMessageContaining("no code file");
    }

    private static List<String> choices(String typed) {
        return catchThrowableOfType(UnclearPathException.class, () -> find(typed))
                .choices();
    }

    private static List<String> find(String typed) {
        return new PathFinder(SampleHead.USUAL, REPOSITORY)
                .find(Command.parse(typed).targets());
    }
}
