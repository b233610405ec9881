package dev.mangchi.cli;

import dev.mangchi.store.Slugs;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the refinement that the user means: by its file's path, its slug or its folder. */
final class Lookup {
    private Lookup() {}

    /** An empty argument means the only unfinished one. */
    static Folder unfinished(Path directory, String argument) {
        return argument.isEmpty()
                ? only(directory, Folder::isUnfinished, "unfinished refinement")
                : named(directory, argument);
    }

    /** An empty argument means the only one. */
    static Folder any(Path directory, String argument) {
        return argument.isEmpty() ? only(directory, folder -> true, "refinement") : named(directory, argument);
    }

    private static Folder named(Path directory, String argument) {
        Target target = Target.of(directory, argument);
        Folder byPath = target.workspace().folderFor(target.path(), Set.of());
        if (byPath.hasState()) {
            return byPath;
        }
        Workspace here = Workspace.around(directory);
        if (Slugs.isSlug(argument) && here.folder(argument).hasState()) {
            return here.folder(argument);
        }
        Folder byPathFromRoot = here.folderFor(argument, Set.of());
        if (byPathFromRoot.hasState()) {
            return byPathFromRoot;
        }
        Folder itself = new Folder(target.workspace(), target.file());
        if (target.workspace().folders().contains(itself)) {
            return itself;
        }
        List<String> slugs = here.folders().stream().map(Folder::slug).toList();
        throw new RefusalException("There is no refinement of '" + Plain.line(argument, 200) + "' here; "
                + Spelling.nearest(Slugs.of(argument), slugs, 1).stream()
                        .map(near -> "did you mean " + Plain.line(near) + "?")
                        .findFirst()
                        .orElse(slugs.isEmpty() ? "start one with 'mangchi FILE'." : "'mangchi status' lists them."));
    }

    private static Folder only(Path directory, Predicate<Folder> wanted, String kind) {
        List<Folder> found =
                Workspace.around(directory).folders().stream().filter(wanted).toList();
        if (found.size() == 1) {
            return found.get(0);
        }
        String slugs = String.join(", ", found.stream().map(Folder::slug).toList());
        throw new RefusalException(
                found.isEmpty()
                        ? "There is no " + kind + " here; start one with 'mangchi FILE'."
                        : "There is more than one " + kind + "; name one of " + Plain.line(slugs, 400) + ".");
    }
}
