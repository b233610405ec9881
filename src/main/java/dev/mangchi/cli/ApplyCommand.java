package dev.mangchi.cli;

import dev.mangchi.loop.Refinement;
import dev.mangchi.store.RefinementFolder;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "apply", description = "Write a refinement's result over the original, merging if that has changed.")
final class ApplyCommand implements Subcommand {
    @Parameters(paramLabel = "SLUG", arity = "0..1", description = "A slug or a path; optional if there is only one.")
    private String argument = "";

    @Override
    public int run(Terminal terminal) {
        try (FolderLock lock = FolderLock.take(Lookup.any(terminal.directory(), argument))) {
            Folder folder = lock.folder();
            Refinement refinement = folder.read();
            String name = Plain.line(refinement.path());
            if (folder.isUpdatedHandEdited(refinement)) {
                throw new RefusalException(folder + "/" + RefinementFolder.updatedName(refinement.path())
                        + " was edited outside mangchi; copy it over " + name
                        + " yourself, or move it away to apply the text that was reviewed.");
            }
            if (!refinement.hasChanges()) {
                terminal.out().println("The refinement of " + name + " changed nothing, so there is nothing to apply.");
                return ExitStatus.OK;
            }
            if (new SettingsFile(lock).read(refinement).isEmpty()) {
                Applying.checkPlace(folder, refinement);
            }
            String note = Applying.write(folder, refinement);
            terminal.out().println(note.isEmpty() ? "Applied to " + name + "." : note);
            if (!refinement.isFinished()) {
                terminal.err().println("The refinement has not ended, so these are only the fixes made so far.");
            }
            if (Applying.lacksGatePass(refinement)) {
                terminal.err().println("The gate has not passed this text.");
            }
            return ExitStatus.OK;
        }
    }
}
