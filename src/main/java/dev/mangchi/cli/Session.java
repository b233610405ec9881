package dev.mangchi.cli;

import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.Gating;
import dev.mangchi.loop.Loop;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Transitions;
import dev.mangchi.shellgate.ShellGate;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** Takes one refinement, whose folder is locked, to its end or its next abort, and shows the result. */
final class Session {
    private final Terminal terminal;
    private final Output output;
    private final FolderLock lock;
    private final Settings settings;
    private final FolderWriter writer;

    Session(Terminal terminal, Output output, FolderLock lock, Settings settings) {
        this.terminal = terminal;
        this.output = output;
        this.lock = lock;
        this.settings = settings;
        writer = output.writer(lock);
    }

    int start(Refinement refinement, Models models) {
        writer.archive();
        return resume(refinement, models);
    }

    int resume(Refinement refinement, Models models) {
        new SettingsFile(lock).write(settings);
        String resumeCommand =
                output.commands(lock.folder()).line("--continue", lock.folder().slug());
        Thread farewell =
                new Thread(() -> output.note("Interrupted. Every reply is saved; resume with: " + resumeCommand));
        Runtime.getRuntime().addShutdownHook(farewell);
        Refinement ended;
        try {
            ended = drive(refinement, models);
        } finally {
            withdraw(farewell);
        }
        // A request to stop also holds if the call that was in flight then ended in an abort.
        return lock.isStopRequested() ? stop(ended) : finish(ended);
    }

    int stop(Refinement refinement) {
        return finish(save(Transitions.stop(refinement)));
    }

    private Refinement drive(Refinement refinement, Models models) {
        Progress progress = new Progress(output, terminal.clock(), lock, refinement.path());
        Loop loop = new Loop(models, writer, progress);
        Refinement current = loop.run(refinement);
        if (current.awaitsGate()) {
            ShellGate gate = new ShellGate(
                    lock.folder().workspace().root(),
                    Objects.requireNonNull(settings.gate()),
                    Duration.ofSeconds(settings.gateTimeoutSeconds()),
                    terminal.environment());
            while (current.awaitsGate()) {
                progress.gating(current.cursor().round());
                GateResult result = gate.run(current.original(), current.updated(), lock::isStopRequested);
                current = loop.run(save(Gating.record(current, withCure(result))));
            }
        }
        return current;
    }

    private GateResult withCure(GateResult result) {
        return result.outcome() == GateResult.Outcome.UNAVAILABLE && !lock.isStopRequested()
                ? GateResult.unavailable(
                        result.summary() + " With --continue, --gate and --gate-timeout can be changed.")
                : result;
    }

    private int finish(Refinement refinement) {
        Applying.Outcome applied =
                settings.apply() ? Applying.atEnd(lock.folder(), refinement) : Applying.Outcome.NOT_ASKED;
        output.result(lock.folder(), refinement, applied);
        return Math.max(ExitStatus.of(refinement), applied.failed() ? ExitStatus.OPEN_FINDINGS : ExitStatus.OK);
    }

    private Refinement save(Refinement refinement) {
        writer.save(refinement, List.of());
        return refinement;
    }

    private static void withdraw(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The interruption has come, and the hook has spoken.
        }
    }
}
