package dev.mangchi.shellgate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.mangchi.kit.Tools;
import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.GateResult.Outcome;
import dev.mangchi.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jgit.api.Git;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellGateTest {
    private static final String PATH = "src/shop/rate.py";
    private static final SourceFile OLD = SourceFile.read(PATH, "RATE = 'old'\n".getBytes(UTF_8));
    private static final SourceFile NEW = SourceFile.read(PATH, "RATE = 'new'\n".getBytes(UTF_8));

    private final Map<String, String> environment = new HashMap<>(Map.of("PATH", "/usr/bin:/bin"));

    @TempDir
    Path temporary;

    private Path root;

    @BeforeEach
    void makeTree() throws IOException {
        root = temporary.toRealPath().resolve("tree");
        write(PATH, "RATE = 'old'\n");
    }

    @Test
    void aPassSaysWhenTheCommandRewroteTheFile() {
        assertThat(new ShellGate(root, "echo formatted >> " + PATH, ShellGate.DEFAULT_TIMEOUT, environment)
                        .run(OLD, NEW, () -> false)
                        .summary())
                .contains("passed. It also changed its copy of the file");
        assertThat(new ShellGate(root, "touch other", ShellGate.DEFAULT_TIMEOUT, environment)
                        .run(OLD, NEW, () -> false)
                        .summary())
                .isEqualTo("The command 'touch other' passed.");
    }

    @Test
    void pythonImportsFromTheCopyWithOrWithoutAPackageMarker() throws IOException {
        String copyComesFirst = "test \"$PYTHONPATH\" = \"$PWD/src\"";
        write("pyproject.toml", "");
        expectPass(copyComesFirst);

        write("src/shop/__init__.py", "");
        expectPass(copyComesFirst);

        Files.delete(root.resolve("pyproject.toml"));
        expectPass(copyComesFirst);
    }

    @Test
    void seesTheUpdatedTextWithItsModeAndWritesOnlyToTheCopy() throws IOException {
        assertThat(root.resolve(PATH).toFile().setExecutable(true)).isTrue();
        write(".gitignore", "cache/\n");
        write("cache/kept", "kept");
        write("docs/refinement/mangchi/x/updated.py", "");
        Files.createSymbolicLink(root.resolve("absolute"), root.resolve(PATH));
        Files.createSymbolicLink(root.resolve("around"), Path.of("../tree/src"));

        expectPass("test -x " + PATH + " && grep new absolute && grep new around/shop/rate.py && grep new "
                + root.resolve(PATH) + " && test ! -e docs/refinement/mangchi && grep kept cache/kept"
                + " && echo spoilt | tee absolute around/shop/rate.py cache/kept && pwd > "
                + temporary.resolve("where"));

        assertThat(root.resolve(PATH)).hasContent("RATE = 'old'");
        assertThat(root.resolve("cache/kept")).hasContent("kept");
        assertThat(Path.of(Files.readString(temporary.resolve("where")).strip()).getParent())
                .doesNotExist();
    }

    @Test
    void largeDependenciesAreReachableAndLargeBuildOutputIsLeftOut() throws IOException {
        write(".gitignore", "node_modules\n/target\n");
        for (int i = 0; i <= TreeCopy.MOST_IGNORED_FILES; i++) {
            write("node_modules/big/" + i, "");
            write("target/" + i, "");
        }
        Files.createDirectory(root.resolve("node_modules/@own"));
        Files.createSymbolicLink(root.resolve("node_modules/@own/shop"), Path.of("../../src/shop"));

        expectPass("test -h node_modules/big -a -f node_modules/big/7 -a ! -e target"
                + " && grep new node_modules/@own/shop/rate.py");

        assertThat(root.resolve("node_modules/big/7")).exists();
    }

    @Test
    void aBuildFolderThatPointsAtTheWorkingTreeIsLeftOut() throws IOException {
        write("debug/CMakeCache.txt", "CMAKE_HOME_DIRECTORY:INTERNAL=" + root + "\n");

        expectPass("test ! -e debug");
    }

    @Test
    void neverPlacesTheTextThroughALinkThatLeavesTheCopy() throws IOException {
        Path outside = Files.move(root.resolve("src"), temporary.resolve("outside"));
        Files.createSymbolicLink(root.resolve("src"), outside);

        assertThat(run("true").outcome()).isEqualTo(Outcome.UNAVAILABLE);
        assertThat(outside.resolve("shop/rate.py")).hasContent("RATE = 'old'");
    }

    @Test
    void saysWhetherTheUntouchedFileFailsToo() {
        assertThat(run("grep old " + PATH).summary()).contains("exit status 1", "untouched file passes");
        GateResult both = run("echo \"at $PWD/x.py\" >&2; exit 4");
        assertThat(both.outcome()).isEqualTo(Outcome.FAILED);
        assertThat(both.summary()).contains("exit status 4", "untouched file fails too");
        assertThat(both.output()).isEqualTo("at x.py\n");
    }

    @Test
    void aCommandThatCannotStartIsNoVerdictUnlessTheEditIsToBlame() {
        assertThat(run("no-such-program").outcome()).isEqualTo(Outcome.UNAVAILABLE);
        assertThat(run("grep -q old " + PATH + " || no-such-program").outcome()).isEqualTo(Outcome.FAILED);
    }

    @Test
    void hasNoKeysOrTokens() {
        environment.putAll(Map.of(
                "OPENAI_API_KEY", "made-up-key-123456",
                "ANTHROPIC_AUTH_TOKEN", "made-up-2",
                "GITHUB_TOKEN", "made-up-3",
                "INPUT_ANYTHING", "made-up-4",
                "GITHUB_ENV", "made-up-5",
                "HEADER", "Bearer made-up-key-123456",
                "TOKENIZERS_PARALLELISM", "false"));

        assertThat(run("env; false").output())
                .contains("TOKENIZERS_PARALLELISM=false")
                .doesNotContain("made-up", "OPENAI_API_KEY");
    }

    @Test
    void keepsOnlyTheEndOfAFlood() {
        String output = run("yes flood | head -n 500000; echo the end; false").output();

        assertThat(output).endsWith("flood\nthe end\n").hasSizeLessThanOrEqualTo(OutputTail.MOST_BYTES);
    }

    @Test
    void aTimeOutIsNoVerdict() {
        GateResult result =
                new ShellGate(root, "sleep 600", Duration.ofSeconds(1), environment).run(OLD, NEW, () -> false);

        assertThat(result.outcome()).isEqualTo(Outcome.UNAVAILABLE);
        assertThat(result.summary()).contains("within 1 s");
    }

    @Test
    void endingItEndsChildrenAndOrphans() throws IOException {
        Tools.requireFullSuite();
        Path pids = temporary.resolve("pids");
        String command = "(sleep 600 & echo $! > p); sleep 600 & echo $! >> p; cp p " + pids + ".new; mv " + pids
                + ".new " + pids + "; wait";

        GateResult result = new ShellGate(root, command, ShellGate.DEFAULT_TIMEOUT, environment)
                .run(OLD, NEW, () -> Files.exists(pids));

        assertThat(result.outcome()).isEqualTo(Outcome.UNAVAILABLE);
        assertThat(Files.readAllLines(pids))
                .hasSize(2)
                .allSatisfy(pid -> await().atMost(Duration.ofMinutes(1))
                        .until(() -> ProcessHandle.of(Long.parseLong(pid))
                                .flatMap(process -> process.info().command())
                                .isEmpty()));
    }

    @Test
    void gitWorksOnARepositoryOfItsOwn() throws Exception {
        Tools.requireFullSuite();
        try (Git git = Git.init().setDirectory(root.toFile()).call()) {
            git.add().addFilepattern(".").call();
            git.commit().setMessage("Start").setSign(false).call();

            expectPass("git diff HEAD | grep '^+RATE' && git tag made && git rm -qf " + PATH);

            assertThat(git.tagList().call()).isEmpty();
            assertThat(git.status().call().isClean()).isTrue();
        }
    }

    @Test
    void pythonImportsTheCopyOfAPackageInstalledFromTheTree() throws IOException {
        Tools.requireFullSuite();
        write("src/shop/__init__.py", "");
        Path site = Files.createDirectory(temporary.resolve("site"));
        Files.writeString(site.resolve("editable.pth"), root.resolve("src") + "\n");

        expectPass("python3 -c \"import site; site.addsitedir('" + site
                + "'); from shop import rate; assert rate.RATE == 'new'\"");
    }

    private void expectPass(String command) {
        GateResult result = run(command);
        assertThat(result.outcome()).as(result.toString()).isEqualTo(Outcome.PASSED);
    }

    private GateResult run(String command) {
        return new ShellGate(root, command, ShellGate.DEFAULT_TIMEOUT, environment).run(OLD, NEW, () -> false);
    }

    private void write(String path, String text) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        Files.writeString(root.resolve(path), text);
    }
}
