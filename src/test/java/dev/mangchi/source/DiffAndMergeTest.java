package dev.mangchi.source;

import static dev.mangchi.source.Samples.file;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Tools;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiffAndMergeTest {
    /** In UTF-16 and UTF-32 the bytes of 上 include that of a line feed. */
    private static final String BASE = "\uFEFFa\r\n上\r\nc\r\nd\r\ne";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void aDiffReadsTheSameInAnyEncoding(String name) {
        Charset charset = Charset.forName(name);
        SourceFile before = SourceFile.read("망치.c", BASE.getBytes(charset));
        Diff diff = Diff.between(
                before, SourceFile.read("망치.c", BASE.replace("c", "x\r\ny").getBytes(charset)));

        assertThat(diff.hunks()).containsExactly(new Hunk(2, 3, 2, 4));
        assertThat(diff.unified()).isEqualTo("""
                --- a/망치.c
                +++ b/망치.c
                @@ -1,5 +1,6 @@
                 a
                 上
                -c
                +x
                +y
                 d
                 e
                \\ No newline at end of file
                """);
        assertThat(Diff.between(before, before).unified()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "xabcde, 2, 3, 3-4", "abcdex, 2, 3, 2-3", "abxcde, 2, 3, 2-4", "cde, 4, 5, 2-3",
        "axyzcde, 2, 2, 2-4", "ade, 2, 3, 2", "ab, 4, 5, 2", "axyze, 3, 3, 3"
    })
    void linesAreFollowedThroughEdits(String after, int first, int last, String expected) {
        Diff diff = Diff.between(file("a.c", "a\nb\nc\nd\ne\n"), file("a.c", after.replaceAll("[a-z]", "$0\n")));

        assertThat(diff.follow(new LineRange(first, last))).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, a b.c", "UTF-16LE, a.c", "UTF-16BE, a.c", "GB18030, say \"a\".c"})
    void gitAppliesThePatch(String name, String path, @TempDir Path folder) throws Exception {
        Tools.requireFullSuite();
        byte[] before = BASE.getBytes(Charset.forName(name));
        byte[] after = BASE.replace("a", "x").replace("e", "e\r\n").getBytes(Charset.forName(name));
        Files.write(folder.resolve(path), before);
        Diff diff = Diff.between(SourceFile.read(path, before), SourceFile.read(path, after));
        Files.write(folder.resolve("fix.patch"), diff.gitPatch());

        ProcessBuilder git = new ProcessBuilder("git", "apply", "--whitespace=nowarn", "fix.patch");
        git.environment().clear();

        assertThat(git.directory(folder.toFile()).start().waitFor()).isZero();
        assertThat(folder.resolve(path)).hasBinaryContent(after);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void separateChangesMergeAndTheSameLineConflicts(String name) {
        Charset charset = Charset.forName(name);
        byte[] base = BASE.getBytes(charset);
        byte[] ours = BASE.replace("上", "x上").getBytes(charset);

        assertThat(Merge.threeWay(base, ours, BASE.replace("e", "z").getBytes(charset)))
                .contains(BASE.replace("上", "x上").replace("e", "z").getBytes(charset));
        assertThat(Merge.threeWay(base, ours, BASE.replace("上", "上y").getBytes(charset)))
                .isEmpty();
        assertThat(Merge.threeWay(base, ours, base)).contains(ours);
        assertThat(Merge.threeWay(base, ours, ours)).contains(ours);
        assertThat(Merge.threeWay(base, ours, new byte[0])).isEmpty();
    }

    @Test
    void aFileSavedInAnotherEncodingMeanwhileIsAConflict() {
        String base = "é\nb\nc\nd\n";

        assertThat(Merge.threeWay(
                        base.getBytes(ISO_8859_1), base.replace("d", "ü").getBytes(ISO_8859_1), base.getBytes(UTF_8)))
                .isEmpty();
    }
}
