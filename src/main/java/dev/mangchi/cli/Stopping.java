package dev.mangchi.cli;

import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.TerminationReason;
import java.time.Duration;
import java.util.Optional;

/** {@code --stop}. */
final class Stopping {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private Stopping() {}

    static int run(Terminal terminal, RunFlags flags, String argument) {
        flags.refuseStartOnly("--stop");
        Output output = new Output(terminal, flags);
        Folder folder = Lookup.unfinished(terminal.directory(), argument);
        Optional<FolderLock> free = FolderLock.await(folder, FolderLock.MOMENT);
        boolean wasLive = free.isEmpty();
        if (wasLive) {
            FolderLock.requestStop(folder);
            free = FolderLock.await(folder, PATIENCE);
        }
        if (free.isEmpty()) {
            output.note("Another process is running " + folder.slug()
                    + ". It will stop once the reply that it is waiting for has come and is saved.");
            return ExitStatus.OK;
        }
        try (FolderLock lock = free.get()) {
            Refinement saved = folder.read();
            Settings earlier = Settings.none(saved.path());
            if (saved.isFinished()) {
                if (!wasLive || saved.terminationReason() != TerminationReason.USER_STOP) {
                    output.note(folder.slug() + " had already ended.");
                }
                output.result(folder, saved, Applying.Outcome.NOT_ASKED);
                return ExitStatus.of(saved);
            }
            Optional<Settings> own = new SettingsFile(lock).read(saved);
            earlier = own.orElse(earlier);
            Settings settings = flags.settings(earlier, flags.models.casting(terminal, earlier), false);
            if (own.isEmpty() && settings.apply()) {
                Applying.checkPlace(folder, saved);
            }
            return new Session(terminal, output, lock, settings).stop(saved);
        }
    }
}
