package dev.mangchi.action;

import dev.mangchi.git.OwnCommit;
import dev.mangchi.git.Remote;
import dev.mangchi.git.ScratchCheckout;
import dev.mangchi.loop.GateResult;
import dev.mangchi.pullrequest.CommandGate;
import dev.mangchi.shellgate.ShellGate;
import dev.mangchi.source.SourceFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.CancellationException;

/** The input {@code gate_command}, run on a scratch checkout. One run at a time: tests may share ports and databases. */
record ScratchGate(String command, Inputs inputs, Cancellation cancellation, Log log) implements CommandGate {
    private static final Duration TIMEOUT = Duration.ofMinutes(45);

    @Override
    public synchronized GateResult run(Remote remote, OwnCommit commit, SourceFile updated) {
        log.say(updated.path() + ": running gate_command");
        try (ScratchCheckout checkout = ScratchCheckout.of(remote, commit, inputs.temporary())) {
            SourceFile original = SourceFile.read(
                    updated.path(), Files.readAllBytes(checkout.root().resolve(updated.path())));
            GateResult result = new ShellGate(checkout.root(), command, TIMEOUT, inputs.environment())
                    .run(original, updated, cancellation::isRequested);
            // That is an interruption, which a sweep resumes, and not a gate that cannot work, which it does not.
            if (cancellation.isRequested() && result.outcome() == GateResult.Outcome.UNAVAILABLE) {
                throw new CancellationException();
            }
            return result;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
