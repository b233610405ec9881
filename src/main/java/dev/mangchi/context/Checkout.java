package dev.mangchi.context;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A working tree, or any folder outside Git. Its listing never enters an ignored folder or another repository. */
public final class Checkout implements RepositoryFiles {
    private static final int MOST_ENTRIES_NEARBY = 20_000;
    private static final int LARGEST_IGNORE_FILE = 1024 * 1024;
    private static final Set<String> NEVER_ENTERED =
            Set.of(".git", ".hg", ".svn", "node_modules", "__pycache__", ".venv", ".tox");

    private final Path root;
    private final Path home;
    private final int mostEntriesNearby;

    public Checkout(Path root) {
        this(root, Path.of(System.getProperty("user.home", "")), MOST_ENTRIES_NEARBY);
    }

    Checkout(Path root, Path home, int mostEntriesNearby) {
        this.root = root;
        this.home = home;
        this.mostEntriesNearby = mostEntriesNearby;
    }

    @Override
    public List<String> paths() {
        return walk(List.of(""), Integer.MAX_VALUE);
    }

    @Override
    public List<String> pathsNear(String path) {
        return walk(Folders.above(path), mostEntriesNearby);
    }

    @Override
    public Map<String, byte[]> read(Collection<String> paths, int mostBytesEach) {
        Map<String, byte[]> contents = new HashMap<>();
        paths.forEach(path -> read(path, mostBytesEach).ifPresent(bytes -> contents.put(path, bytes)));
        return contents;
    }

    /** Breadth first from all the starting folders at once, so that a cut leaves out what is far from them. */
    private List<String> walk(List<String> starts, int mostEntries) {
        IgnoreRules rules = new IgnoreRules(this::patternsIn);
        Deque<String> folders = new ArrayDeque<>(starts);
        folders.removeIf(folder -> rules.ignores(folder) || ownFile(folder).isEmpty());
        List<String> files = new ArrayList<>();
        for (int left = mostEntries; left > 0 && !folders.isEmpty(); ) {
            // One crowded folder must leave room for the others.
            List<String> entries = entries(folders.remove(), Math.min(left, mostEntries / 4));
            left -= entries.size();
            for (String entry : entries) {
                if (!starts.contains(entry) && !rules.matches(entry)) {
                    (entry.endsWith("/") ? folders : files).add(entry);
                }
            }
        }
        return files;
    }

    private List<String> entries(String folder, int most) {
        List<String> entries = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(root.resolve(folder))) {
            for (Path entry : listing) {
                if (entries.size() >= most) {
                    break;
                }
                describe(entry).ifPresent(name -> entries.add(folder + name));
            }
        } catch (IOException | DirectoryIteratorException | InvalidPathException unreadable) {
            return List.of();
        }
        return entries.stream().sorted().toList();
    }

    private static Optional<String> describe(Path entry) {
        String name = String.valueOf(entry.getFileName());
        try {
            BasicFileAttributes kind = Files.readAttributes(entry, BasicFileAttributes.class, NOFOLLOW_LINKS);
            if (NEVER_ENTERED.contains(name)) {
                return Optional.empty();
            }
            if (kind.isDirectory() && !Files.exists(entry.resolve(".git"))) {
                return Optional.of(name + "/");
            }
            return kind.isRegularFile() ? Optional.of(name) : Optional.empty();
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    private List<String> patternsIn(String folder) {
        List<String> patterns = new ArrayList<>(folder.isEmpty() ? PrivateExcludes.of(root, home) : List.of());
        read(folder + IgnoreRules.FILE_NAME, LARGEST_IGNORE_FILE)
                .ifPresent(file -> patterns.addAll(IgnoreRules.patterns(file)));
        return patterns;
    }

    private Optional<byte[]> read(String path, int mostBytes) {
        return ownFile(path).filter(Files::isRegularFile).flatMap(file -> {
            try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
                byte[] bytes = in.readNBytes(mostBytes);
                return in.read() < 0 ? Optional.of(bytes) : Optional.empty();
            } catch (IOException unreadable) {
                return Optional.empty();
            }
        });
    }

    /** Empty unless it exists under the root and is reached through no symbolic link and no {@code ..}. */
    private Optional<Path> ownFile(String path) {
        try {
            Path realRoot = root.toRealPath();
            Path file = realRoot.resolve(path);
            return file.startsWith(realRoot) && file.toRealPath().equals(file) ? Optional.of(file) : Optional.empty();
        } catch (IOException | InvalidPathException missing) {
            return Optional.empty();
        }
    }
}
