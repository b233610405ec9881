package dev.mangchi.shellgate;

import dev.mangchi.store.GitFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Gives the copy a repository of its own, for builds that ask Git for a version or a list of files. It borrows the
 * objects, and has no remotes, hooks or credentials, so nothing done to it reaches the real one.
 */
final class GitCopy {
    private GitCopy() {}

    static void make(Path root, Path copy) throws IOException {
        Optional<GitFolder> found = GitFolder.of(root);
        if (found.isEmpty()) {
            return;
        }
        GitFolder real = found.get();
        Path git = copy.resolve(".git");
        Files.createDirectories(git.resolve("objects/info"));
        Files.writeString(git.resolve("objects/info/alternates"), real.shared().resolve("objects") + "\n");
        Files.createDirectory(git.resolve("refs"));
        copyAll(real.own(), List.of("HEAD", "index"), git);
        copyAll(real.shared(), List.of("refs", "packed-refs", "shallow"), git);
    }

    private static void copyAll(Path from, List<String> names, Path to) throws IOException {
        for (String name : names) {
            if (!Files.exists(from.resolve(name))) {
                continue;
            }
            try (Stream<Path> walk = Files.walk(from.resolve(name))) {
                for (Path entry : walk.toList()) {
                    Path target = to.resolve(from.relativize(entry));
                    if (!Files.exists(target)) {
                        Files.copy(entry, target);
                    }
                }
            }
        }
    }
}
