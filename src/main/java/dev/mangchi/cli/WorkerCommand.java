package dev.mangchi.cli;

import dev.mangchi.runner.ContainerRunner;
import dev.mangchi.runner.Worker;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;

/** What the service starts in each container. */
@Command(
        name = "worker",
        hidden = true,
        description = "Run one refinement's loop for the service, over stdin and stdout.")
final class WorkerCommand implements Subcommand {
    @Override
    public int run(Terminal terminal) {
        CompletableFuture.delayedExecutor(ContainerRunner.LIFETIME.toSeconds(), TimeUnit.SECONDS)
                .execute(() -> Runtime.getRuntime().halt(1));
        Worker.serve(System.in, terminal.out());
        return 0;
    }
}
