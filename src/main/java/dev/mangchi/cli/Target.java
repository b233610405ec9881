package dev.mangchi.cli;

import dev.mangchi.source.Admission;
import dev.mangchi.source.SourceFile;
import dev.mangchi.store.RefinementFolder;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Spelling;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A file that the user named, after symbolic links, and the workspace that it belongs to. */
record Target(Workspace workspace, Path file) {
    static Target of(Path directory, String argument) {
        Path real = Workspace.real(directory.resolve(argument));
        return new Target(Workspace.repositoryOf(real).orElseGet(() -> Workspace.around(directory)), real);
    }

    /** As {@link #of}, for a file that is to be refined; refuses whatever is not one. */
    static Target existing(Path directory, String argument) {
        Path typed = directory.resolve(argument);
        String name = Plain.line(argument, 200);
        if (!Files.exists(typed)) {
            throw new RefusalException(
                    Files.isSymbolicLink(typed)
                            ? name + " is a symbolic link that leads nowhere; name the file itself."
                            : "There is no file " + name + "; " + suggestion(typed, argument));
        }
        if (!Files.isRegularFile(typed)) {
            throw new RefusalException(
                    Files.isDirectory(typed)
                            ? "'" + name + "' is a folder; name the files in it, or let 'mangchi sweep' choose some."
                            : name + " is not a regular file; save the code to a file and name that.");
        }
        Target target = of(directory, argument);
        Optional<Workspace> repository = Workspace.repositoryOf(typed.normalize());
        // A cloned repository's link must not send some private file of the user's to a model.
        if (repository.isPresent()
                && !target.file().startsWith(Workspace.real(repository.get().root()))) {
            throw new RefusalException(name + " leads out of its repository through a symbolic link; if you mean "
                    + Plain.line(target.file().toString()) + ", name that.");
        }
        if (isGitData(target.file()) || target.path().startsWith(RefinementFolder.PARENT + "/")) {
            throw new RefusalException(name + " belongs to Git or to a refinement; name a file of your own code.");
        }
        return target;
    }

    static boolean isGitData(Path file) {
        for (Path name : file) {
            if (name.toString().equalsIgnoreCase(".git")) {
                return true;
            }
        }
        return false;
    }

    boolean isInWorkspace() {
        return file.startsWith(workspace.root());
    }

    /** From the workspace's root, with forward slashes; absolute for a file outside it. */
    String path() {
        return (isInWorkspace() ? workspace.root().relativize(file) : file)
                .toString()
                .replace(File.separatorChar, '/');
    }

    SourceFile admit(boolean force) {
        try {
            Admission.checkSize(path(), Files.size(file), force);
            return Admission.admit(path(), Files.readAllBytes(file), force);
        } catch (IOException e) {
            throw new RefusalException(
                    Plain.line(path()) + " cannot be read (" + Faults.describe(e) + "); check its permissions.", e);
        }
    }

    private static String suggestion(Path typed, String argument) {
        String name = String.valueOf(typed.getFileName());
        String[] siblings = typed.resolveSibling(".").toFile().list();
        return Spelling.nearest(name, siblings == null ? List.of() : List.of(siblings), 1).stream()
                .map(near -> Path.of(argument).resolveSibling(near).toString())
                .findFirst()
                .or(() -> Spelling.nearest(argument, RootCommand.commandNames(), 1).stream()
                        .map(command -> "'mangchi " + command + "'")
                        .findFirst())
                .map(near -> "did you mean " + Plain.line(near) + "?")
                .orElse("check the path, which starts from the working directory.");
    }
}
