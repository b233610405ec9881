package dev.mangchi.kit.github;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;

/** A repository with a pull request that changes lines 10 and 30 of forty, which makes two hunks. */
abstract class FakeGitHubCase {
    static final String ORIGINAL =
            IntStream.rangeClosed(1, 40).mapToObj(n -> "line " + n + "\n").collect(Collectors.joining());

    final FakeGitHub github = FakeGitHub.start();
    final Repo repo = github.repo(
            "acme/shop",
            Map.of(
                    "a.py",
                    ORIGINAL,
                    "bin/run me",
                    Entry.executable("exit 0\n"),
                    "link",
                    Entry.symlink("a.py"),
                    "lib",
                    Entry.submodule()));
    final Pull pull = repo.openPull(
            "alice",
            "fix/#1+@x",
            Map.of("a.py", ORIGINAL.replace("line 10\n", "ten\n").replace("line 30\n", "thirty\n")));
    final Client api = Client.of(repo);

    @AfterEach
    void close() {
        github.close();
    }
}
