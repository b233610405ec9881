package dev.mangchi.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;

/** What a person ignores outside {@code .gitignore}. Opening the repository with JGit would write to their home. */
final class PrivateExcludes {
    private PrivateExcludes() {}

    static List<String> of(Path root, Path home) {
        try {
            Path git = gitFolder(root);
            Config config = new Config();
            config.fromText(String.join(
                    "\n",
                    text(home.resolve(".config/git/config")),
                    text(home.resolve(".gitconfig")),
                    text(git.resolve("config"))));
            String named =
                    Objects.requireNonNullElse(config.getString("core", null, "excludesFile"), "~/.config/git/ignore");
            Path global = named.startsWith("~/") ? home.resolve(named.substring(2)) : root.resolve(named);
            return Stream.of(global, git.resolve("info/exclude"))
                    .flatMap(file -> text(file).lines())
                    .toList();
        } catch (ConfigInvalidException | InvalidPathException unreadable) {
            // Without the rules, nothing can be known to be safe to show.
            return List.of("*");
        }
    }

    /** In a linked worktree {@code .git} is a file that points into the main repository. */
    private static Path gitFolder(Path root) {
        String pointer = text(root.resolve(".git"));
        Path own = root.resolve(
                pointer.startsWith("gitdir:")
                        ? pointer.substring("gitdir:".length()).strip()
                        : ".git");
        return own.resolve(text(own.resolve("commondir")).strip());
    }

    private static String text(Path file) {
        try {
            return Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "") : "";
        } catch (IOException unreadable) {
            return "";
        }
    }
}
