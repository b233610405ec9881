package dev.mangchi.loop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Tools;
import dev.mangchi.kit.models.Replies;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs in a JVM of its own, so that the memory cap is real. */
class ReplyFuzzTest {
    private static final List<String> PIECES = List.of(
            "{",
            "}",
            "[",
            "]",
            "\"",
            "'''",
            ": \"\"\"",
            "\n",
            "\n  ",
            "- ",
            "? ",
            ": ",
            "&a ",
            "*a ",
            "!!binary ",
            "<<: ",
            "```",
            "\\u",
            "\\x",
            "\\U99999999",
            "\0",
            "\uD83D",
            "\uD83D\uDE00",
            "\u0085",
            "|",
            ">9",
            "#",
            "---\n",
            "verdict:",
            "decisions:",
            "{\"",
            "9999999999",
            "calc.py:",
            "test_",
            "a/",
            "null",
            "%TAG",
            "aB");

    @Test
    void noReplyCrashesOrHangsTheLoop(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(
                Tools.java().toString(),
                "-Xmx96m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Fuzzer.class.getName());
        builder.environment().clear();
        Process fuzzer =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            assertThat(fuzzer.waitFor(5, TimeUnit.MINUTES)).as("finished").isTrue();
        } finally {
            fuzzer.destroyForcibly();
        }
        assertThat(Files.readString(log)).matches("valid [1-9]\\d+, invalid [1-9]\\d+\\R");
    }

    static final class Fuzzer {
        private static int valid;
        private static int invalid;

        public static void main(String[] args) throws InvalidReplyException {
            Question review = new Reviewing(Loop.prepare(new Rig().fresh()));
            String raised = Replies.review(Axis.CORRECTNESS, Replies.issue("calc.py:4", "Wrong."));
            Question edit = Deciding.open(review.answer(raised));
            String rejected = Replies.decisions(Replies.reject("R1.correctness#1", "See calc.py:4 here"));
            Question verify = Verifying.rejections(edit.answer(rejected));
            List<Question> questions = List.of(review, review, edit, edit, edit, verify);
            List<String> seeds = List.of(
                    raised,
                    ReviewRepliesTest.readable().toList().get(1),
                    rejected,
                    Replies.decisions(Replies.accept("R1.correctness#1", "v4 = 4", "v4 = 5")),
                    "decisions:\n- issue_id: R1.correctness#1\n  decision: ACCEPT\n  edits:\n  - old: v4 = 4\n    new: |\n      v4 = 5\n",
                    Replies.verifications(Replies.agree("R1.correctness#1")));
            Random random = new Random(7);
            for (int i = 0; i < 12_000; i++) {
                StringBuilder reply = new StringBuilder(seeds.get(i % seeds.size()));
                for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
                    int at = random.nextInt(reply.length());
                    String piece = PIECES.get(random.nextInt(PIECES.size()));
                    reply.replace(at, at + random.nextInt(3), piece.repeat(random.nextInt(400) == 0 ? 20_000 : 1));
                }
                feed(questions.get(i % seeds.size()), reply.toString());
            }
            for (String piece : PIECES) {
                feed(edit, rejected.replace("here", piece.repeat(100_000 / piece.length())));
            }
            System.out.println("valid " + valid + ", invalid " + invalid);
        }

        private static void feed(Question question, String reply) {
            try {
                question.answer(reply);
                valid++;
            } catch (InvalidReplyException expected) {
                invalid++;
            }
        }
    }
}
