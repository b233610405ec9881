package dev.mangchi.shellgate;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import dev.mangchi.store.RefinementFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Copies a working tree as it stands. Ignored folders are copied too, so that what a command writes there stays in the
 * copy. Of those too large for that, build output is left out and the rest, such as {@code node_modules}, is linked.
 */
final class TreeCopy {
    static final int MOST_IGNORED_FILES = 2_000;
    private static final long MOST_IGNORED_BYTES = 100L << 20;
    private static final int MOST_FILES = 300_000;
    private static final long MOST_BYTES = 4L << 30;
    private static final Set<String> BUILD_OUTPUT = Set.of("target", "build", "dist", "out", "obj", ".next", ".gradle");

    private final Path root;
    private final Scratch scratch;
    private final Path refined;
    private int files;
    private long bytes;

    TreeCopy(Path root, Scratch scratch, Path refined) {
        this.root = root;
        this.scratch = scratch;
        this.refined = refined;
    }

    void copy() throws IOException {
        copyEntries(root, IgnoreStack.NONE);
        GitCopy.make(root, scratch.tree());
    }

    private void copyEntries(Path folder, IgnoreStack outer) throws IOException {
        IgnoreStack rules = outer.entering(folder);
        for (Path entry : entries(folder)) {
            if (entry.endsWith(".git") || entry.endsWith(RefinementFolder.PARENT) || scratch.isAt(entry)) {
                continue;
            }
            try {
                copyEntry(entry, rules);
            } catch (NoSuchFileException | AccessDeniedException e) {
                // It went away, or the command could not have read it in the working tree either.
            }
        }
    }

    private void copyEntry(Path entry, IgnoreStack rules) throws IOException {
        BasicFileAttributes kind = Files.readAttributes(entry, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (kind.isSymbolicLink()) {
            copyLink(entry);
        } else if (kind.isRegularFile()) {
            if (kind.size() > MOST_IGNORED_BYTES && rules.ignore(entry, false)) {
                Files.createSymbolicLink(copyOf(entry), entry);
            } else {
                count(kind.size());
                Files.copy(entry, copyOf(entry), COPY_ATTRIBUTES);
            }
        } else if (kind.isDirectory() && (refined.startsWith(entry) || !isConfiguredBuild(entry))) {
            if (refined.startsWith(entry) || !rules.ignore(entry, true) || isSmall(entry)) {
                Files.createDirectory(copyOf(entry));
                copyEntries(entry, rules);
            } else if (!BUILD_OUTPUT.contains(String.valueOf(entry.getFileName()))) {
                linkEntries(entry);
            }
        }
    }

    /** Entry by entry, because a workspace's own packages are links in there that must lead into the copy. */
    private void linkEntries(Path folder) throws IOException {
        Files.createDirectory(copyOf(folder));
        for (Path entry : entries(folder)) {
            if (Files.isSymbolicLink(entry)) {
                copyLink(entry);
            } else if (String.valueOf(entry.getFileName()).startsWith("@") && Files.isDirectory(entry)) {
                linkEntries(entry);
            } else {
                Files.createSymbolicLink(copyOf(entry), entry);
            }
        }
    }

    /** A link into the working tree leads to the same place in the copy. */
    private void copyLink(Path link) throws IOException {
        Path target = Files.exists(link)
                ? link.toRealPath()
                : link.resolveSibling(Files.readSymbolicLink(link)).normalize();
        Files.createSymbolicLink(copyOf(link), target.startsWith(root) ? copyOf(target) : target);
    }

    private Path copyOf(Path original) {
        return scratch.tree().resolve(root.relativize(original));
    }

    private void count(long size) throws IOException {
        files++;
        bytes += size;
        if (files > MOST_FILES || bytes > MOST_BYTES) {
            throw new IOException("the working tree has over 300,000 files or 4 GB; list its large folders in"
                    + " .gitignore, or run mangchi in the project's own folder");
        }
    }

    /** CMake and Meson store the sources' absolute paths, so a copy of their folder would build the old text. */
    private static boolean isConfiguredBuild(Path folder) {
        return Files.exists(folder.resolve("CMakeCache.txt")) || Files.exists(folder.resolve("meson-private"));
    }

    private static boolean isSmall(Path folder) throws IOException {
        try (Stream<Path> walk = Files.walk(folder)) {
            List<Path> found = walk.limit(MOST_IGNORED_FILES + 1).toList();
            return found.size() <= MOST_IGNORED_FILES
                    && found.stream().mapToLong(file -> file.toFile().length()).sum() <= MOST_IGNORED_BYTES;
        } catch (UncheckedIOException e) {
            return false;
        }
    }

    private static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }
}
