package dev.mangchi.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import dev.mangchi.github.GitHub;
import dev.mangchi.github.Identity;
import dev.mangchi.github.LocalServer;
import dev.mangchi.kit.Tools;
import dev.mangchi.report.Outgoing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.util.SystemReader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fake GitHub serves Git with JGit. GitHub runs Git itself, so the protocol is tried against that too. */
class RealGitTest {
    private static final String SIDE = "mangchi/pr-1/a";
    private static final String COMMIT = "commit refs/heads/main\ncommitter alice <a@example.com> 1 +0000\ndata 1\nm\n";
    private final AtomicLong downloaded = new AtomicLong();

    @TempDir
    Path folder;

    private LocalServer server;

    @BeforeAll
    static void needsGit() {
        Tools.requireFullSuite();
    }

    @BeforeEach
    void serve() throws IOException {
        git("init", "--bare", "--initial-branch=main");
        for (String setting :
                List.of("uploadpack.allowFilter", "uploadpack.allowAnySHA1InWant", "receive.fsckObjects")) {
            git("config", setting, "true");
        }
        // GitHub is reported to refuse deeper tree filters.
        git("config", "uploadpackfilter.tree.maxDepth", "0");
        server = new LocalServer(this::answer);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void oneFileOfFiftyThousandCostsAFewKilobytes() throws IOException {
        StringBuilder files = new StringBuilder("blob\nmark :1\ndata 2\nx\n" + COMMIT);
        for (int i = 0; i < 50_000; i++) {
            files.append("M 644 :1 d%d/e%d/f%d.py\n".formatted(i / 1000, i / 25, i));
        }
        load(files + COMMIT + file("d7/e280/f7001.py", "mine"));
        String before = git("rev-parse", "main");
        load(COMMIT + "from " + before + "\n" + file("tests/unit/d7/e280/test_f7001.py", "test"));

        for (boolean bitmaps : List.of(false, true)) {
            if (bitmaps) {
                git("repack", "-adb");
            }
            downloaded.set(0);
            Snapshot snapshot = remote().at(git("rev-parse", "main"));
            assertThat(snapshot.read("d7/e280/f7001.py", 100)).hasValue("mine".getBytes(UTF_8));
            assertThat(downloaded.get()).isLessThan(10_000);
            assertThat(snapshot.pathsNear("d7/e280/f7001.py"))
                    .contains("d7/e280/f7000.py", "d7/e319/f7999.py", "tests/unit/d7/e280/test_f7001.py")
                    .hasSizeLessThan(2 * Vicinity.ENOUGH_ENTRIES);
            assertThat(downloaded.get()).isLessThan(100_000);
        }
        assertThat(remote().at(before).paths()).hasSize(50_000);
        assertThat(remote().history(before, 1))
                .extracting(PastCommit::paths)
                .containsExactly(List.of("d7/e280/f7001.py"));
    }

    @Test
    void itsCommitsPassGitsOwnChecksAndItsLeasesHold() throws IOException {
        load(COMMIT + file("a/x.py", "x") + file("a.py", "a") + file("caf\u00e9.py", "not UTF-8"));
        OwnCommit head = remote().tip("main").orElseThrow();

        remote().branches().suggest(SIDE, head, change("first"));
        String second = remote().branches().suggest(SIDE, head, change("second"));
        assertThat(git("diff", "--name-only", "main", SIDE)).isEqualTo("a/x.py");
        assertThat(remote().branches().fastForward(head, second)).isTrue();
        assertThat(remote().branches().append(head, change("stale"))).isEmpty();
        assertThat(remote().branches().delete(SIDE)).isTrue();
        remote().records().write("pr-1/a", Map.of("state.json", new byte[0]), Outgoing.plain("Record"), Instant.EPOCH);

        assertThat(git("rev-parse", "main")).isEqualTo(second);
        assertThat(remote().branches().startingWith("mangchi/")).containsExactly(Records.BRANCH);
        assertThat(git("fsck", "--strict", "--no-dangling")).isEmpty();
        assertThatThrownBy(() -> remote().at("1".repeat(40)).paths()).hasMessageContaining("no longer has");
    }

    @Test
    void ourCommitBecomesTheirsWhenAPersonAmendsIt() throws IOException {
        load(COMMIT + file("a/x.py", "x"));
        remote().branches().suggest(SIDE, remote().tip("main").orElseThrow(), change("ours"));
        assertThat(remote().branches().isForeign(SIDE)).isFalse();

        load(git("fast-export", "--reference-excluded-parents", "main.." + SIDE)
                        .replace("committer mangchi", "committer alice")
                + "\n");

        assertThat(git("log", "-1", "--format=%an", SIDE)).isEqualTo(Identity.ACTIONS.login());
        assertThat(remote().branches().isForeign(SIDE)).isTrue();
    }

    @Test
    void noGitConfigurationOfTheMachineIsRead() throws Exception {
        load(COMMIT + file("a/x.py", "x"));
        SystemReader machine = SystemReader.getInstance();
        SystemReader.setInstance(new SystemReader.Delegate(machine) {
            @Override
            public StoredConfig getUserConfig() {
                throw new AssertionError("read the user's configuration");
            }

            @Override
            public StoredConfig getSystemConfig() {
                throw new AssertionError("read the system's configuration");
            }
        });
        try {
            String commit =
                    remote().branches().suggest(SIDE, remote().tip("main").orElseThrow(), change("new"));
            assertThat(remote().at(commit).read("a/x.py", 10)).hasValue("new".getBytes(UTF_8));
            assertThat(SystemReader.getInstance().getUserConfig().getSections()).isEmpty();
        } finally {
            SystemReader.setInstance(machine);
        }
    }

    private static Change change(String text) {
        return new Change(Map.of("a/x.py", text.getBytes(UTF_8)), Outgoing.plain("Fix"), Instant.EPOCH);
    }

    private static String file(String path, String text) {
        return "M 644 inline %s\ndata %d\n%s\n".formatted(path, text.length(), text);
    }

    private void load(String commands) throws IOException {
        assertThat(run(commands.getBytes(ISO_8859_1), "", "fast-import", "--quiet", "--force"))
                .isEmpty();
    }

    private Remote remote() {
        return new Remote(
                new GitHub(server.uri(), () -> "made-up", Clock.systemUTC()).repo("acme/shop", Identity.ACTIONS));
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        if (!path.startsWith("/shop.git/git-")) {
            LocalServer.reply(
                    exchange,
                    200,
                    path.contains("/rules/") ? "[]" : "{\"clone_url\":\"" + server.uri() + "/shop.git\"}");
            return;
        }
        String protocol = exchange.getRequestHeaders().getFirst("Git-Protocol");
        byte[] answer = run(
                exchange.getRequestBody().readAllBytes(),
                protocol,
                path.substring("/shop.git/git-".length()),
                "--stateless-rpc",
                ".");
        downloaded.addAndGet(answer.length);
        LocalServer.reply(exchange, 200, answer);
    }

    private String git(String... arguments) throws IOException {
        return new String(run(new byte[0], "", arguments), UTF_8).strip();
    }

    private byte[] run(byte[] input, String protocol, String... arguments) throws IOException {
        var command = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .directory(folder.toFile())
                .redirectInput(Files.write(folder.resolve("input"), input).toFile())
                .redirectErrorStream(!List.of(arguments).contains("--stateless-rpc"))
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        command.environment().keySet().retainAll(List.of("PATH"));
        command.environment().putAll(Map.of("GIT_CONFIG_NOSYSTEM", "1", "GIT_PROTOCOL", protocol));
        Process process = command.start();
        byte[] output = process.getInputStream().readAllBytes();
        process.onExit().join();
        return output;
    }
}
