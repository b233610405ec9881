package dev.mangchi.cli;

import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Step;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** One line for each step, with the time so far. */
final class Progress implements Observer {
    private final Output output;
    private final Clock clock;
    private final FolderLock lock;
    private final String path;
    private final Instant start;

    Progress(Output output, Clock clock, FolderLock lock, String path) {
        this.output = output;
        this.clock = clock;
        this.lock = lock;
        this.path = path;
        start = clock.instant();
    }

    @Override
    public void asking(int round, Axis axis, Step step) {
        show(round, axis + ": " + step);
    }

    void gating(int round) {
        show(round, "gate");
    }

    @Override
    public void warn(String warning) {
        output.note(warning);
    }

    @Override
    public boolean stopRequested() {
        return lock.isStopRequested();
    }

    private void show(int round, String what) {
        // A long wait follows, which is when a process gets killed.
        UnpackedLibraries.unlink();
        Duration elapsed = Duration.between(start, clock.instant());
        output.note(String.format(
                Locale.ROOT,
                "[%d:%02d] %s, round %d, %s",
                elapsed.toMinutes(),
                elapsed.toSecondsPart(),
                path,
                round,
                what));
    }
}
