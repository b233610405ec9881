package dev.mangchi.kit.github;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.FileMode;

/** What a job of the fake CI works on: the commit or, for a pull request, its merge with the base. */
public final class Checkout {
    private final Repo repo;
    private final String sha;
    private final String tree;
    private Path directory;

    Checkout(Repo repo, String sha, String tree) {
        this.repo = repo;
        this.sha = sha;
        this.tree = tree;
    }

    /** The commit that the result is reported on. */
    public String sha() {
        return sha;
    }

    public String text(String path) {
        return new String(repo.git.bytes(repo.git.node(tree, path).orElseThrow().sha()), StandardCharsets.UTF_8);
    }

    /** The files on disk, until the job ends. */
    public Path directory() {
        if (directory == null) {
            directory = Io.get(this::write);
        }
        return directory;
    }

    /** Runs a program in the directory, with only a PATH for its environment. Its output is the job's log. */
    public Outcome run(String... command) {
        return Io.get(() -> {
            ProcessBuilder builder =
                    new ProcessBuilder(command).directory(directory().toFile()).redirectErrorStream(true);
            builder.environment().keySet().retainAll(Set.of("PATH"));
            Process process = builder.start();
            try {
                process.getOutputStream().close();
                String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
                int status = process.waitFor();
                String ending = "Process completed with exit code " + status + ".";
                return status == 0
                        ? new Outcome("success", "", log, List.of())
                        : Outcome.failure(log + "##[error]" + ending + "\n").withAnnotation(".github", 1, ending);
            } finally {
                process.destroyForcibly();
            }
        });
    }

    private Path write() throws IOException {
        Path root = Files.createTempDirectory("fake-ci");
        for (Map.Entry<String, GitStore.Node> entry : repo.git.list(tree, true).entrySet()) {
            Path file = root.resolve(entry.getKey());
            FileMode mode = entry.getValue().mode();
            Files.createDirectories(mode == FileMode.GITLINK ? file : file.getParent());
            if (mode == FileMode.SYMLINK) {
                Files.createSymbolicLink(file, Path.of(text(entry.getKey())));
            } else if (mode != FileMode.GITLINK) {
                Files.write(file, repo.git.bytes(entry.getValue().sha()));
                file.toFile().setExecutable(mode == FileMode.EXECUTABLE_FILE);
            }
        }
        return root;
    }

    void remove() throws IOException {
        if (directory != null) {
            try (Stream<Path> paths = Files.walk(directory)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
