package dev.mangchi.comment;

import java.util.List;
import java.util.Set;

/** The files of a pull request's head, as far as finding the one that was meant needs them. */
public interface RepositoryPaths {
    /** What stands at a path. */
    enum Kind {
        FILE,
        FOLDER,
        SYMBOLIC_LINK,
        SUBMODULE,
        DELETED,
        NOTHING
    }

    Kind kindOf(String path);

    /** The files that the pull request changes, those that it deletes included. */
    List<String> changed();

    Set<String> deleted();

    /** Every file. It may be costly, and is asked for only to suggest a name. */
    List<String> all();
}
