package dev.mangchi.comment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs in a JVM of its own, so that a small heap and stack turn waste into a failure. */
class CommentFuzzTest {
    private static final int COMMENTS = 3_000;
    private static final int GITHUB_LIMIT = 65_536;
    private static final List<String> PIECES = List.of(
            "\n/mangchi ",
            "\n/mangchi ",
            " ",
            " ",
            " ",
            "\n",
            "\r\n",
            "\t",
            "\u00a0",
            "\0",
            "\ud83d",
            "한",
            "src/auth.py",
            "util.py",
            "--gate",
            "--gate=",
            "--only-axes",
            "—only-axes=",
            "security",
            ",",
            "--continue",
            "--dismiss",
            "apply",
            "--force-accept-threshold=",
            "99999999999",
            "--",
            "-",
            "=",
            "@",
            "${env:HOME}",
            "`",
            "```",
            "\"",
            "'",
            "“",
            "> ",
            "- ",
            "1. ",
            "*",
            "_",
            "*a ",
            "[",
            "](",
            "![",
            ")",
            "]",
            "<",
            "<!--",
            "-->",
            "<pre>",
            "<a ",
            "&#",
            "\\",
            "..",
            "/",
            "%",
            ":1",
            "https://github.com/acme/shop/blob/");

    @Test
    void noCommentCrashesOrHangsTheParser(@TempDir Path folder) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-Xss512k",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Fuzzer.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().clear();
        Process fuzzer = builder.start();
        try {
            assertThat(fuzzer.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            fuzzer.destroyForcibly();
        }
        assertThat(Files.readString(output)).matches("[1-9]\\d+ accepted, [1-9]\\d+ refused\\R");
    }

    static final class Fuzzer {
        private int accepted;
        private int refused;

        public static void main(String[] args) {
            Fuzzer fuzzer = new Fuzzer();
            Random random = new Random(1);
            for (int i = 0; i < COMMENTS; i++) {
                StringBuilder comment = new StringBuilder("/mangchi ");
                random.ints(random.nextInt(i % 10 == 0 ? 200 : 6), 0, PIECES.size())
                        .forEach(piece -> comment.append(PIECES.get(piece)));
                fuzzer.read(comment.toString());
            }
            for (String piece : PIECES) {
                fuzzer.read("/mangchi " + piece.repeat(CommandWords.LONGEST_COMMAND / piece.length()));
                fuzzer.read("/mangchi a.py\n\n" + piece.repeat(GITHUB_LIMIT / piece.length()));
            }
            fuzzer.read("/mangchi a.py\n\n" + "*a ".repeat(10_000) + "b* ".repeat(10_000));
            fuzzer.read("/mangchi a.py\n\n" + "![".repeat(10_000) + "](a)".repeat(10_000));
            System.out.println(fuzzer.accepted + " accepted, " + fuzzer.refused + " refused");
        }

        private void read(String comment) {
            for (String line : CommandLines.in(comment)) {
                try {
                    new PathFinder(SampleHead.USUAL, "acme/shop")
                            .find(Command.parse(line).targets());
                    accepted++;
                } catch (RefusalException e) {
                    refused++;
                }
            }
        }
    }
}
