package dev.mangchi.cli;

import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.Refinement;
import dev.mangchi.source.Admission;
import dev.mangchi.source.Merge;
import dev.mangchi.store.RefinementFolder;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** The only code that writes to the user's own file. */
final class Applying {
    /** The note is a sentence for the user, or empty. */
    record Outcome(boolean applied, boolean failed, String note) {
        static final Outcome NOT_ASKED = new Outcome(false, false, "");
    }

    private Applying() {}

    /** {@code --apply=original}: not after an abort, and not before a gate has passed. */
    static Outcome atEnd(Folder folder, Refinement refinement) {
        if (!refinement.isFinished() || !refinement.hasChanges()) {
            return Outcome.NOT_ASKED;
        }
        if (lacksGatePass(refinement)) {
            return new Outcome(false, true, "Not applied, because the gate has not passed this text.");
        }
        try {
            return new Outcome(true, false, write(folder, refinement));
        } catch (RefusalException e) {
            return new Outcome(false, true, e.getMessage());
        }
    }

    /** Whether the file has the change by now. It writes nothing. */
    static Outcome asItStands(Folder folder, Refinement refinement) {
        try {
            byte[] current = read(fileOf(folder, refinement));
            if (wanted(refinement, current)
                    .filter(wanted -> Arrays.equals(wanted, current))
                    .isPresent()) {
                return new Outcome(true, false, "");
            }
            return isKnown(refinement, current)
                    ? Outcome.NOT_ASKED
                    : new Outcome(false, false, Plain.line(refinement.path()) + " has changed since it was refined.");
        } catch (IOException e) {
            return new Outcome(false, false, Faults.describe(e) + ".");
        }
    }

    static boolean lacksGatePass(Refinement refinement) {
        return refinement.options().gate()
                && refinement
                        .gateOnUpdated()
                        .filter(result -> result.outcome() == GateResult.Outcome.PASSED)
                        .isEmpty();
    }

    /** For a state that the user may not have made, whose path could be any file of theirs. */
    static void checkPlace(Folder folder, Refinement refinement) {
        if (Path.of(refinement.path()).isAbsolute() || !folder.workspace().contains(fileOf(folder, refinement))) {
            throw new RefusalException(folder + " was not made here by you, and is about "
                    + Plain.line(refinement.path(), 200) + ", outside this repository; refine that file anew, or copy "
                    + RefinementFolder.updatedName(refinement.path()) + " yourself.");
        }
    }

    /** Returns what there is to say besides "applied", if anything. Throws {@code RefusalException} if it was not. */
    static String write(Folder folder, Refinement refinement) {
        String name = Plain.line(refinement.path());
        String updated = folder + "/" + RefinementFolder.updatedName(refinement.path());
        Path file = fileOf(folder, refinement);
        if (Target.isGitData(file)
                || !(Path.of(refinement.path()).isAbsolute()
                        || folder.workspace().contains(file))) {
            throw new RefusalException(name + " leads into Git's data or out of the repository, so it was left alone;"
                    + " copy " + updated + " yourself if that is meant.");
        }
        try {
            byte[] current = read(file);
            byte[] wanted = wanted(refinement, current)
                    .orElseThrow(() -> new RefusalException(name + " has changed where the fixes go, so it was left"
                            + " alone; merge " + updated + " into it by hand, or refine it again."));
            if (Arrays.equals(wanted, current)) {
                return name + " already had these changes.";
            }
            AtomicFile.replace(file, wanted);
            return isKnown(refinement, current)
                    ? ""
                    : name + " had changed meanwhile, so the fixes were merged into it"
                            + (refinement.options().gate() ? "; the gate has not seen the merged text." : ".");
        } catch (IOException e) {
            throw new RefusalException(
                    name + " could not be replaced (" + Faults.describe(e) + "); mend that and run 'mangchi apply "
                            + folder.slug() + "'.",
                    e);
        }
    }

    /** Empty on a conflict. */
    private static Optional<byte[]> wanted(Refinement refinement, byte[] current) {
        byte[] updated = refinement.updated().bytes();
        return isKnown(refinement, current)
                ? Optional.of(updated)
                : Merge.threeWay(refinement.original().bytes(), current, updated);
    }

    /** Whether the file holds nothing of the user's that the refinement has not seen. */
    private static boolean isKnown(Refinement refinement, byte[] current) {
        return refinement.versions().stream().anyMatch(text -> Arrays.equals(current, text.bytes()));
    }

    private static byte[] read(Path file) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > 4L * Admission.MOST_BYTES) {
            throw new IOException(file + " is gone, or is no longer a source file");
        }
        return Files.readAllBytes(file);
    }

    private static Path fileOf(Folder folder, Refinement refinement) {
        return Workspace.real(folder.workspace().root().resolve(refinement.path()));
    }
}
