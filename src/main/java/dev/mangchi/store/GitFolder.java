package dev.mangchi.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where a working tree's Git data is, found without reading any configuration or starting {@code git}.
 *
 * @param own has {@code HEAD} and the index
 * @param shared has the objects and the refs; it differs from {@code own} in a linked worktree
 */
public record GitFolder(Path own, Path shared) {
    private static final String POINTER = "gitdir:";

    /** Empty if the folder is not the root of a working tree. */
    public static Optional<GitFolder> of(Path root) throws IOException {
        Path own = root.resolve(".git");
        if (Files.isRegularFile(own)) {
            String pointer = Files.readString(own).strip();
            if (!pointer.startsWith(POINTER)) {
                return Optional.empty();
            }
            own = root.resolve(pointer.substring(POINTER.length()).strip());
        }
        if (!Files.isDirectory(own)) {
            return Optional.empty();
        }
        Path common = own.resolve("commondir");
        Path shared = Files.isRegularFile(common)
                ? own.resolve(Files.readString(common).strip())
                : own;
        return Optional.of(new GitFolder(own.toRealPath(), shared.toRealPath()));
    }
}
