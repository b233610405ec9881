package dev.mangchi.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.context.ContextGatherer;
import dev.mangchi.context.ContextRequest;
import dev.mangchi.github.Identity;
import dev.mangchi.loop.Context;
import dev.mangchi.report.Outgoing;
import dev.mangchi.source.SourceFile;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.util.SystemReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The fake GitHub serves Git with JGit. GitHub runs Git itself, so the protocol is tried against that too. */
class RealGitTest extends RealGit {
    private static final String SIDE = "mangchi/pr-1/a";

    @Test
    void oneFileOfFiftyThousandCostsAFewKilobytes() throws IOException {
        serve(Server.LIKE_GITHUB);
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

    @ParameterizedTest
    @EnumSource
    void aHeadThatOnlyAPullRequestHoldsGivesItsFileItsContextAndItsHistory(Server server) throws IOException {
        serve(server);
        load(COMMIT
                + file("AGENTS.md", "Be brief.\n")
                + file("shop/tax.py", "def rate(): pass\n")
                + file("tests/test_cart.py", "def test_cart(): pass\n")
                + file("big.py", "x".repeat(2000)));
        String cart = "from shop.tax import rate\n";
        load(COMMIT.replace("refs/heads/main", "refs/pull/1/head") + "from refs/heads/main^0\n"
                + file("shop/cart.py", cart));
        Remote remote = remote();
        Snapshot head = remote.at(git("rev-parse", "refs/pull/1/head"));

        Map<String, byte[]> files = head.read(List.of("shop/cart.py", "big.py"), 1000);
        Context context = ContextGatherer.gather(
                SourceFile.read("shop/cart.py", files.get("shop/cart.py")),
                head,
                remote.at(remote.tip("main").orElseThrow().sha()),
                new ContextRequest(List.of("AGENTS.md"), List.of(), false, "", "", 12_000));

        assertThat(files).containsOnlyKeys("shop/cart.py").containsEntry("shop/cart.py", cart.getBytes(UTF_8));
        assertThat(context.pieces())
                .extracting(Context.Piece::path)
                .containsExactlyInAnyOrder("AGENTS.md", "shop/tax.py", "tests/test_cart.py");
        assertThat(remote().history(head.sha(), 1))
                .extracting(PastCommit::paths)
                .containsExactly(List.of("shop/cart.py"));
    }

    @ParameterizedTest
    @EnumSource
    void recordsAreReadBackAndTheLoserOfARaceLandsToo(Server server) throws IOException {
        serve(server);
        load(COMMIT + file("a/x.py", "x"));
        RecordFolders.write(
                remote().records(), "pr-1/a", Map.of("one", new byte[] {1}), Outgoing.plain("Record"), Instant.EPOCH);

        remote().records().update(seen -> {
            RecordFolders.write(
                    remote().records(),
                    "pr-1/a",
                    Map.of("two", new byte[] {2}),
                    Outgoing.plain("Rival"),
                    Instant.EPOCH);
            return new Change(Map.of("pr-1/a/three", new byte[] {3}), Outgoing.plain("Record"), Instant.EPOCH);
        });

        assertThat(RecordFolders.read(remote().records(), "pr-1/a"))
                .containsOnlyKeys("one", "two", "three")
                .containsEntry("two", new byte[] {2});
        assertThat(git("rev-list", "--count", Records.BRANCH)).isEqualTo("3");
    }

    @Test
    void aRepositoryThatWasJustRenamedIsFollowed() throws IOException {
        serve(Server.LIKE_GITHUB);
        load(COMMIT + file("a/x.py", "x"));
        renamed = true;

        remote().branches().suggest(SIDE, remote().tip("main").orElseThrow(), change("new"));

        assertThat(git("show", SIDE + ":a/x.py")).isEqualTo("new");
    }

    @ParameterizedTest
    @EnumSource
    void itsCommitsPassGitsOwnChecksAndItsLeasesHold(Server server) throws IOException {
        serve(server);
        load(COMMIT + file("a/x.py", "x") + file("a.py", "a") + file("caf\u00e9.py", "not UTF-8"));
        OwnCommit head = remote().tip("main").orElseThrow();

        remote().branches().suggest(SIDE, head, change("first"));
        String second = remote().branches().suggest(SIDE, head, change("second"));
        assertThat(git("diff", "--name-only", "main", SIDE)).isEqualTo("a/x.py");
        assertThat(remote().branches().fastForward(head, second)).isTrue();
        assertThat(remote().branches().append(head, change("stale"))).isEmpty();
        assertThat(remote().branches().delete(SIDE)).isTrue();
        RecordFolders.write(
                remote().records(),
                "pr-1/a",
                Map.of("state.json", new byte[0]),
                Outgoing.plain("Record"),
                Instant.EPOCH);

        assertThat(git("rev-parse", "main")).isEqualTo(second);
        assertThat(remote().branches().startingWith("mangchi/")).containsExactly(Records.BRANCH);
        assertThat(git("fsck", "--strict", "--no-dangling")).isEmpty();
        assertThatThrownBy(() -> remote().at("1".repeat(40)).paths()).hasMessageContaining("no longer has");
    }

    @Test
    void ourCommitBecomesTheirsWhenAPersonAmendsIt() throws IOException {
        serve(Server.LIKE_GITHUB);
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
    void aCommitStaysOursWhereTheApiNamesTheAppAsItsCommitter() throws IOException {
        serve(Server.LIKE_GITHUB);
        load(COMMIT + file("a/x.py", "x"));
        remote().branches().suggest(SIDE, remote().tip("main").orElseThrow(), change("ours"));

        load(git("fast-export", "--reference-excluded-parents", "main.." + SIDE)
                        .replace("committer mangchi", "committer " + Identity.ACTIONS.login())
                + "\n");

        assertThat(git("log", "-1", "--format=%cn", SIDE)).isEqualTo(Identity.ACTIONS.login());
        assertThat(remote().branches().isForeign(SIDE)).isFalse();
    }

    @Test
    void noGitConfigurationOfTheMachineIsRead() throws Exception {
        serve(Server.LIKE_GITHUB);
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
}
