package dev.mangchi.cli;

import dev.mangchi.store.RefinementFolder;
import dev.mangchi.store.Slugs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The folder under which refinements are kept: a repository's root, else the working directory. A real path. */
record Workspace(Path root) {
    static Workspace around(Path directory) {
        Path real = real(directory);
        return repositoryOf(real).orElseGet(() -> new Workspace(real));
    }

    static Optional<Workspace> repositoryOf(Path path) {
        for (Path folder = path; folder != null; folder = folder.getParent()) {
            if (Files.exists(folder.resolve(".git"))) {
                return Optional.of(new Workspace(folder));
            }
        }
        return Optional.empty();
    }

    /** With links resolved as far as the path exists. */
    static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            Path parent = path.getParent();
            return parent == null
                    ? path
                    : real(parent).resolve(path.getFileName()).normalize();
        }
    }

    boolean contains(Path file) {
        return real(file).startsWith(root);
    }

    Folder folder(String slug) {
        return new Folder(this, root.resolve(RefinementFolder.PARENT).resolve(slug));
    }

    /** Where the path's refinement is or will be. The slugs taken are those of refinements about to start. */
    Folder folderFor(String path, Set<Folder> taken) {
        Folder plain = folder(Slugs.of(path));
        Folder hashed = folder(Slugs.hashed(path));
        boolean collides = hashed.hasState()
                || taken.contains(plain)
                || (plain.hasState() && !plain.refinedPath().equals(path));
        return collides ? hashed : plain;
    }

    List<Folder> folders() {
        Path parent = root.resolve(RefinementFolder.PARENT);
        if (!Files.isDirectory(parent)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(parent)) {
            return entries.sorted()
                    .map(entry -> new Folder(this, entry))
                    .filter(Folder::hasState)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
