package dev.mangchi.context;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A working tree, or any folder outside Git. */
public final class Checkout implements RepositoryFiles {
    private final Path root;

    public Checkout(Path root) {
        this.root = root;
    }

    @Override
    public List<String> paths() {
        return List.of();
    }

    @Override
    public Map<String, byte[]> read(Collection<String> paths, int mostBytesEach) {
        Map<String, byte[]> contents = new HashMap<>();
        paths.forEach(path -> read(path, mostBytesEach).ifPresent(bytes -> contents.put(path, bytes)));
        return contents;
    }

    private Optional<byte[]> read(String path, int mostBytes) {
        try {
            Path realRoot = root.toRealPath();
            Path file = realRoot.resolve(path);
            if (!file.startsWith(realRoot) || !file.toRealPath().equals(file) || !Files.isRegularFile(file)) {
                return Optional.empty();
            }
            try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
                byte[] bytes = in.readNBytes(mostBytes);
                return in.read() < 0 ? Optional.of(bytes) : Optional.empty();
            }
        } catch (IOException | InvalidPathException unreadable) {
            return Optional.empty();
        }
    }
}
