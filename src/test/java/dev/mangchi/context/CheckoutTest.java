package dev.mangchi.context;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckoutTest {
    @TempDir
    Path home;

    @Test
    void listsWhatGitWouldNotIgnore() throws IOException {
        write("repo/.gitignore", "build/\n*.log\n");
        write("repo/.git/info/exclude", "mine.py\n");
        write(".gitconfig", "[core]\n\texcludesfile = ~/ignored\n");
        write("ignored", "*.local.md\n!mine.py\n");
        write("repo/src/.gitignore", "!keep.log\n");
        for (String path : List.of(
                "src/a b.py",
                "src/keep.log",
                "src/x.log",
                "src/mine.py",
                "build/b.py",
                "CLAUDE.local.md",
                "node_modules/m/index.js",
                "sub/.git",
                "sub/c.py")) {
            write("repo/" + path, "x");
        }

        assertThat(checkout(100).paths())
                .containsExactlyInAnyOrder(".gitignore", "src/.gitignore", "src/a b.py", "src/keep.log");
        assertThat(checkout(100).pathsNear("build/new.py"))
                .containsExactlyInAnyOrderElementsOf(checkout(100).paths());
    }

    @Test
    void aLinkedWorktreeHasTheMainRepositorysExcludes() throws IOException {
        write("main/.git/info/exclude", "mine.py\n");
        write("main/.git/worktrees/w/commondir", "../..\n");
        write("repo/.git", "gitdir: ../main/.git/worktrees/w\n");
        write("repo/mine.py", "x");
        write("repo/a.py", "x");

        assertThat(checkout(100).paths()).containsExactly("a.py");
    }

    @Test
    void nothingOutsideOrBehindALinkIsListedOrRead() throws IOException {
        Path outside = write("outside/b.py", "private");
        write("repo/a.py", "12345");
        write("repo/big.py", "123456");
        Files.createSymbolicLink(home.resolve("repo/link.py"), outside);
        Files.createSymbolicLink(home.resolve("repo/inner.py"), Path.of("a.py"));
        Files.createSymbolicLink(home.resolve("repo/folder"), outside.getParent());
        List<String> others =
                List.of("link.py", "inner.py", "folder/b.py", "../outside/b.py", outside.toString(), "", "gone", "\0");

        assertThat(checkout(100).pathsNear("folder/b.py")).containsExactly("a.py", "big.py");
        assertThat(checkout(100).read(others, 100)).isEmpty();
        assertThat(checkout(100).read(List.of("a.py", "big.py"), 5)).containsOnlyKeys("a.py");
    }

    @Test
    void aHugeTreeIsListedOnlyNearTheFile() throws IOException {
        for (int i = 0; i < 200; i++) {
            write("repo/a/" + i % 8 + "/" + i + ".py", "x");
        }
        write("repo/z/y/x/near.py", "x");
        write("repo/AGENTS.md", "x");

        assertThat(checkout(40).pathsNear("z/y/x/file.py"))
                .contains("z/y/x/near.py", "AGENTS.md")
                .hasSizeLessThan(40);
        assertThat(checkout(40).paths()).hasSize(202);
    }

    private Checkout checkout(int mostEntriesNearby) {
        return new Checkout(home.resolve("repo"), home, mostEntriesNearby);
    }

    private Path write(String path, String text) throws IOException {
        Files.createDirectories(home.resolve(path).getParent());
        return Files.writeString(home.resolve(path), text);
    }
}
