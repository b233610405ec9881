package dev.mangchi.cli;

import dev.mangchi.loop.Models;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Transitions;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.Optional;

/** {@code --continue}. */
final class Resuming {
    private static final String NOT_TAKEN = ", and mangchi runs no command on the word of a folder that was copied,"
            + " cloned or made by someone else; give ";

    private Resuming() {}

    static int run(Terminal terminal, RunFlags flags, String argument) {
        flags.refuseStartOnly("--continue");
        Output output = new Output(terminal, flags);
        try (FolderLock lock = FolderLock.take(Lookup.unfinished(terminal.directory(), argument))) {
            Refinement saved = lock.folder().read();
            if (saved.isFinished()) {
                // A crash just after the last state was saved leaves the rest unwritten.
                output.writer(lock).save(saved, List.of());
            }
            Refinement resumed = Transitions.resume(saved, flags.refine.rulings());
            SettingsFile file = new SettingsFile(lock);
            Optional<Settings> own = file.read(saved);
            Settings earlier = own.orElse(Settings.none(saved.path()));
            checkGate(flags, saved, earlier);
            Casting casting = flags.models.casting(terminal, earlier);
            if (own.isEmpty()) {
                checkModel(saved.selfReview() ? "" : saved.reviewer(), casting.reviewer() != null, "--reviewer");
                checkModel(saved.editor(), casting.editor() != null, "--editor");
                Applying.checkPlace(lock.folder(), saved);
            }
            Models models = casting.models(
                    flags.refine.allowsSelfReview() || earlier.selfReviewAllowed(), List.of(saved.path()));
            Settings settings = flags.settings(earlier, casting, models.selfReview());
            output.announce(models);
            if (own.isEmpty() && file.exists()) {
                output.note("This folder's remembered flags, such as --apply, were not written here by you, so they"
                        + " are not used.");
            }
            return new Session(terminal, output, lock, settings).resume(resumed, models);
        }
    }

    private static void checkGate(RunFlags flags, Refinement saved, Settings earlier) {
        if (saved.options().gate() && flags.gate.command(earlier) == null) {
            throw new RefusalException("This refinement has a gate" + NOT_TAKEN + "--gate CMD again.");
        }
        if (!saved.options().gate() && flags.gate.isGiven()) {
            throw new RefusalException(
                    "This refinement began without a gate; leave --gate out, or stop it and start again with one.");
        }
    }

    /** Falling back on a hosted model would send the code where the user had chosen not to send it. */
    private static void checkModel(String earlierName, boolean chosenNow, String flag) {
        if (!chosenNow && (earlierName.startsWith("command:") || earlierName.startsWith("openai-chat:"))) {
            throw new RefusalException(
                    "This refinement used " + Plain.line(earlierName, 80) + NOT_TAKEN + flag + " again.");
        }
    }
}
