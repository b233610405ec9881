package dev.mangchi.runner;

import dev.mangchi.text.Plain;
import dev.mangchi.threads.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** One sealed container that runs {@code mangchi worker}. */
final class Container implements WorkerProcess {
    private static final System.Logger LOG = System.getLogger(Container.class.getName());
    private static final int KILLED = 137;
    /** The status of a JVM that ends by {@code ExitOnOutOfMemoryError}. */
    private static final int OUT_OF_HEAP = 3;
    /** From here to 127 the status is the engine's own: the container did not start. */
    private static final int ENGINE_FAILED = 125;

    private static final List<String> SEALED = List.of(
            "--network=none",
            "--read-only",
            // The parser's native libraries are unpacked here, hence exec.
            "--tmpfs=/tmp:rw,exec,nosuid,nodev,size=64m,mode=1777",
            "--user=65532:65532",
            "--cap-drop=ALL",
            "--security-opt=no-new-privileges",
            "--pids-limit=128",
            // Otherwise the engine would keep the code that passes through stdout in its logs.
            "--log-driver=none",
            // -Xrs: Ctrl-C and systemd signal the engine's client too, which passes it on. The worker must stay for
            // the replies in flight, and as process 1 it ignores a signal for which it has no handler.
            "--env=JAVA_TOOL_OPTIONS=-Xrs -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:MaxRAMPercentage=60"
                    + " -XX:+ExitOnOutOfMemoryError -XX:+DisplayVMOutputToStderr");

    private final ContainerEngine engine;
    private final String name = "mangchi-worker-" + UUID.randomUUID();
    private final int megabytes;
    private final Process client;
    private final CompletableFuture<String> errors;

    Container(ContainerEngine engine, String image, int megabytes) throws IOException {
        this.engine = engine;
        this.megabytes = megabytes;
        List<String> run = new ArrayList<>(List.of(
                "run",
                "--rm",
                "--interactive",
                "--pull=never",
                "--name=" + name,
                "--label=" + Leftovers.label(),
                "--memory=" + megabytes + "m",
                "--memory-swap=" + megabytes + "m"));
        run.addAll(SEALED);
        run.addAll(List.of(image, "worker"));
        Process started = engine.command(run).start();
        client = started;
        errors = CompletableFuture.supplyAsync(
                () -> ContainerEngine.textOf(started.getErrorStream()), Daemons.named("worker-errors"));
    }

    @Override
    public InputStream output() {
        return client.getInputStream();
    }

    @Override
    public OutputStream input() {
        return client.getOutputStream();
    }

    @Override
    public String whyItDied() {
        int status = exitStatus(30);
        // The engine's words can hold paths of the host, so they go to the log and not to the pull request.
        LOG.log(
                Level.WARNING,
                "The worker container ended with status {0}: {1}",
                status,
                Plain.line(errors.completeOnTimeout("", 5, TimeUnit.SECONDS).join(), 2_000));
        if (status == KILLED || status == OUT_OF_HEAP) {
            return "The container that ran the loop was killed, most likely for using more than its " + megabytes
                    + " MB of memory. If that happens again, the operator can raise " + ContainerRunner.MEMORY + ".";
        }
        return status >= ENGINE_FAILED && status <= 127
                ? "The container for the loop did not start. The service's log has the engine's reason."
                : "The container that ran the loop died (status " + status + "). The service's log has its last words.";
    }

    @Override
    public void close() {
        // A worker that has finished, or has died, goes by itself and takes its container along.
        if (exitStatus(1) != 0) {
            engine.ask("kill", name);
            if (exitStatus(5) < 0) {
                client.destroyForcibly();
            }
            engine.ask("rm", "--force", name);
        }
    }

    /** Negative while the engine's client is still running. */
    private int exitStatus(int seconds) {
        return client.onExit()
                .thenApply(Process::exitValue)
                .completeOnTimeout(-1, seconds, TimeUnit.SECONDS)
                .join();
    }
}
