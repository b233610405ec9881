package dev.mangchi.context;

import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * One state of a repository, read-only. Paths are relative to its root, with forward slashes. Only regular files
 * count: never a symbolic link, a submodule or anything outside the repository.
 */
public interface RepositoryFiles {
    /** The path of every file, without reading any. */
    List<String> paths();

    /** As {@link #paths}, but where listing is slow it may leave out the files that are farthest from this one. */
    default List<String> pathsNear(String path) {
        return paths();
    }

    /** The contents by path, fetched in one batch. A path that is no file, or is larger than that, is left out. */
    Map<String, byte[]> read(Collection<String> paths, int mostBytesEach);
}
