package dev.mangchi.model;

import static dev.mangchi.model.Requests.REVIEW;
import static dev.mangchi.model.Requests.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.mangchi.kit.Tools;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Request;
import dev.mangchi.threads.Daemons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class CommandModelTest {
    private static final Duration LONG = Duration.ofSeconds(30);

    /** A wrapper and a child that both ignore SIGTERM. */
    private static final String STUBBORN = "trap '' TERM; sleep 600 & echo $! > pid.new; mv pid.new pid; wait";

    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path folder;

    @Test
    void passesThePromptTheStepAndOnlyTheGivenEnvironmentWithNoShell() throws Exception {
        environment.put("OWN", "kept");
        Model model = command(
                "printf '[%s]' \"$@\"; echo \" $MANGCHI_STEP $MANGCHI_ROUND $MANGCHI_AXIS $OWN ${HOME-none}\"; cat",
                "--key=secret 'a b' \"c \\\"d\\\"\" '' e\\ f $OWN;* C:\\dir");

        Reply reply = model.ask(REVIEW);

        assertThat(reply.text())
                .isEqualTo("[--key=secret][a b][c \"d\"][][e f][$OWN;*][C:\\dir] review 2 security kept none\n"
                        + REVIEW.prompt().text());
        assertThat(reply.usage().estimated()).isTrue();
        assertThat(reply.usage().input()).isPositive();
        assertThat(model.name()).isEqualTo("command:my model");
        assertThat(model.answersConcurrently()).isFalse();
    }

    @Test
    void fullPipesBlockNothing() throws Exception {
        Request large = Requests.of("x".repeat(1 << 20), 1);

        assertThat(command("head -c 999999 /dev/zero >&2; cat", "").ask(large).text())
                .isEqualTo(large.prompt().text());
        assertThat(command("echo unread", "").ask(large).text()).isEqualTo("unread\n");
    }

    @Test
    void aFailureKeepsTheOutputAndQuotesTheErrorWithoutKeys() throws IOException {
        environment.put("OPENAI_API_KEY", "made-up-key");

        ModelUnavailableException failure = failureOf(command("echo half; echo bad $OPENAI_API_KEY >&2; exit 7", ""));

        assertThat(failure).hasMessageContaining("exited with status 7 (bad [key])");
        assertThat(failure.partial().text()).isEqualTo("half\n");
    }

    @Test
    void namesAnEmptyReplyAndEndsAnEndlessOne() throws IOException {
        assertThat(failureOf(command("echo", ""))).hasMessageContaining("empty reply");
        assertThat(failureOf(command("yes", ""))).hasMessageContaining("printed over 2 MB");
    }

    @Test
    void theTimeLimitEndsTheProgram() throws IOException {
        environment.put("MANGCHI_MODEL_TIMEOUT", "1");

        assertThat(failureOf(command("sleep 600", ""))).hasMessageContaining("did not finish in 1 s");
    }

    @Test
    void anInterruptionEndsTheProgramAndItsChildren() throws Exception {
        Model model = command(STUBBORN, "");
        FutureTask<Boolean> call = Requests.cancellable(model);
        Thread thread = Daemons.start("call", call);
        ProcessHandle child = awaitChild();

        thread.interrupt();

        assertThat(call.get()).isTrue();
        awaitEnd(child);
    }

    @Test
    void endingMangchiEndsTheProgramAndItsChildren() throws Exception {
        Path script = Children.script(folder.resolve("model"), STUBBORN);
        ProcessBuilder builder = new ProcessBuilder(List.of(
                        Tools.java().toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        Children.classPath(),
                        Asker.class.getName(),
                        "command:'" + script + "'"))
                .directory(folder.toFile());
        builder.environment().clear();
        try (ProcessTree mangchi = ProcessTree.start(builder)) {
            ProcessHandle child = awaitChild();

            mangchi.root().destroy();

            awaitEnd(child);
        }
    }

    static final class Asker {
        private Asker() {}

        public static void main(String[] args) throws ModelUnavailableException {
            Requests.model(args[0], Map.of()).ask(REVIEW);
        }
    }

    private ProcessHandle awaitChild() throws IOException {
        await().atMost(LONG).until(() -> Files.exists(folder.resolve("pid")));
        return ProcessHandle.of(
                        Long.parseLong(Files.readString(folder.resolve("pid")).strip()))
                .orElseThrow();
    }

    /** Where nothing reaps orphans, a dead process lingers with no command. */
    private static void awaitEnd(ProcessHandle child) {
        try {
            await().atMost(LONG)
                    .until(() -> !child.isAlive() || child.info().command().isEmpty());
        } finally {
            child.destroyForcibly();
        }
    }

    private Model command(String script, String arguments) throws IOException {
        Children.script(folder.resolve("my model"), script);
        return new ModelSetup(environment, "command:'./my model' " + arguments, null, folder).reviewer();
    }
}
