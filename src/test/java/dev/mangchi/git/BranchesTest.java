package dev.mangchi.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.github.Identity;
import dev.mangchi.github.MissingPermissionException;
import dev.mangchi.github.OnFakeGitHub;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.kit.github.Commit;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BranchesTest extends OnFakeGitHub {
    private static final String SIDE = "mangchi/pr-1/bin-run";
    private static final String FEATURE = "fix/#1+a@b,기능";
    private final Pull pull = shop.openPull("alice", FEATURE, Map.of("bin.txt", "sorts before the folder\n"));
    private final OwnCommit head = OwnCommit.headOf(repo.pulls().get(pull.number()), pull.head());

    @Test
    void theSuggestedCommitChangesOneFileKeepsItsModeAndDownloadsNoBlob() {
        Commit commit = shop.commit(suggest("better\r\n"));

        assertThat(shop.sha(SIDE)).isEqualTo(commit.sha());
        assertThat(commit.parents()).containsExactly(head.sha());
        assertThat(commit.changed()).containsExactly("bin/run");
        assertThat(commit.author()).isEqualTo(bot.login());
        assertThat(shop.mode(SIDE, "bin/run")).isEqualTo("100755");
        assertThat(shop.text(SIDE, "bin/run")).isEqualTo("better\r\n");
        assertThat(shop.fetches()).allMatch(fetch -> fetch.blobs() == 0);
    }

    @Test
    void theSameChangeGivesTheSameCommitAndALostAnswerNoSecondPush() {
        fake.fault("PUSH", "").dropAfter();
        assertThatThrownBy(() -> suggest("better\n")).isInstanceOf(TryLaterException.class);

        String commit = suggest("better\n");
        assertThat(fake.calls("PUSH", "")).hasSize(1);
        assertThat(branches().delete(SIDE)).isTrue();
        assertThat(shop.branch(SIDE)).isEmpty();
        assertThat(suggest("better\n")).isEqualTo(commit);
    }

    @Test
    void aRepairReplacesOurCommitEvenAfterTheHeadWasForcedAway() {
        suggest("first\n");
        pull.forcePush(Map.of("other.py", "x\n"));

        assertThat(shop.commit(suggest("second\n")).parents()).containsExactly(head.sha());
        assertThat(branches().startingWith("mangchi/pr-1/")).containsExactly(SIDE);
    }

    @Test
    void someoneElsesCommitIsNeitherOverwrittenNorDeleted() {
        suggest("first\n");
        String theirs = shop.commit("alice", SIDE, "Mine", Map.of("x.py", "x\n"));

        assertThat(branches().isForeign(SIDE)).isTrue();
        assertThatThrownBy(() -> suggest("second\n")).isInstanceOf(ForeignCommitException.class);
        assertThat(branches().delete(SIDE)).isFalse();
        assertThat(shop.sha(SIDE)).isEqualTo(theirs);
    }

    @Test
    void aPersonsCommitIsSafeUnderAFixThatWasAppliedOnTopOfIt() {
        suggest("first\n");
        shop.commit("alice", SIDE, "Mine", Map.of("x.py", "x\n"));
        OwnCommit theirs = new Remote(repo).tip(SIDE).orElseThrow();
        assertThat(branches().fastForward(theirs, branches().suggest("mangchi/pr-2/bin-run", theirs, change("more\n"))))
                .isTrue();

        assertThatThrownBy(() -> suggest("second\n")).isInstanceOf(ForeignCommitException.class);
        assertThat(branches().delete(SIDE)).isFalse();
    }

    @Test
    void aPersonsTokenGetsNoSignatureButKeepsItsBranch() {
        shop.rules().requireSignatures("main");
        Branches alices = new Remote(repoAs(fake.tokens().user("alice"), new Identity("alice", 0))).branches();

        alices.suggest(SIDE, head, change("first\n"));

        assertThat(shop.commit(alices.suggest(SIDE, head, change("second\n"))).signed())
                .isFalse();
    }

    @Test
    void aCommitThatLandsJustBeforeOursSurvives() {
        suggest("first\n");
        fake.fault("PUSH", "").runBefore(() -> shop.commit("alice", SIDE, "Mine", Map.of("x.py", "x\n")));

        assertThatThrownBy(() -> suggest("second\n")).isInstanceOf(TryLaterException.class);
        assertThat(shop.commit(SIDE).author()).isEqualTo("alice");
    }

    @Test
    void aPullRequestsBranchMovesOnlyForwardFromTheHeadThatWasRead() {
        String commit = suggest("better\n");
        assertThat(branches().fastForward(head, commit)).isTrue();
        assertThat(branches().fastForward(head, commit)).isTrue();
        assertThat(pull.head()).isEqualTo(commit);

        String theirs = pull.push(Map.of("x.py", "x\n"));
        assertThat(branches().fastForward(head, commit)).isFalse();
        assertThat(branches().append(head, change("other\n"))).isEmpty();
        OwnCommit moved = new Remote(repo).tip(FEATURE).orElseThrow();
        assertThatThrownBy(() -> branches().fastForward(moved, commit)).isInstanceOf(IllegalArgumentException.class);
        assertThat(shop.commit(branches().append(moved, change("merged\n")).orElseThrow())
                        .parents())
                .containsExactly(theirs);
        assertThat(shop.pushes()).noneMatch(push -> push.forced());
    }

    @Test
    void aStoredTipIsBuiltOnAfterItsBranchHasMoved() {
        String earlier = shop.sha("main");
        shop.commit("alice", "main", "Later", Map.of("x.py", "x\n"));

        String commit = branches().suggest(SIDE, new Remote(repo).formerTip("main", earlier), change("better\n"));

        assertThat(shop.commit(commit).parents()).containsExactly(earlier);
    }

    @Test
    void aDeletedBranchIsNotBroughtBack() {
        String commit = suggest("better\n");
        shop.deleteBranch("alice", FEATURE);

        assertThat(branches().fastForward(head, commit)).isFalse();
        assertThat(shop.branch(FEATURE)).isEmpty();
    }

    @Test
    void nothingIsBuiltOnAForkAndOnlySideBranchesAreReplaced() {
        var fork = shop.fork("bob");
        fork.commit("bob", "main", "Change", Map.of("src/a.py", "bob\n"));
        Pull theirs = shop.openPull("bob", fork, "main", "main");

        assertThatThrownBy(() -> OwnCommit.headOf(repo.pulls().get(theirs.number()), theirs.head()))
                .hasMessageContaining("fork");
        for (String branch : List.of("main", Records.BRANCH, "mangchi/a b")) {
            assertThatThrownBy(() -> branches().suggest(branch, head, change("x")))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> branches().delete(branch)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"main", "mangchi/**", "**"})
    void gitHubSignsTheCommitWhereARuleDemandsIt(String branches) {
        shop.rules().requireSignatures(branches);
        byte[] latin1 = {'c', 'a', 'f', (byte) 0xE9, '\n'};

        String first = suggest("first\r\n");
        assertThat(suggest("first\r\n")).isEqualTo(first);
        String second =
                branches().suggest(SIDE, head, new Change(Map.of("bin/run", latin1), words("Fix"), clock.instant()));

        assertThat(List.of(first, second)).allMatch(sha -> shop.commit(sha).signed());
        assertThat(shop.commit(SIDE).changed()).containsExactly("bin/run");
        assertThat(shop.bytes(SIDE, "bin/run")).isEqualTo(latin1);
        assertThat(shop.mode(SIDE, "bin/run")).isEqualTo("100755");
        assertThat(branches().fastForward(head, second)).isTrue();
        assertThat(branches().delete(SIDE)).isTrue();
    }

    @Test
    void aSignedHeadGetsASignedCommitSinceClassicProtectionMayDemandOneUnseen() {
        shop.rules().requireSignatures("main");
        String signed = branches().append(head, change("by a careful person")).orElseThrow();
        shop.rules().clear();
        OwnCommit parent = OwnCommit.headOf(repo.pulls().get(1), signed);

        assertThat(shop.commit(branches().suggest(SIDE, parent, change("one"))).signed())
                .isTrue();

        fake.fault("POST", "/git/trees$").fail(422, "Too large");
        assertThat(shop.commit(branches().suggest(SIDE, parent, change("two"))).signed())
                .isFalse();
    }

    @Test
    void aRefusedPushNamesItsCause() {
        Branches readOnly =
                new Remote(repoAs(fake.tokens().actions(shop, "contents:read"), Identity.ACTIONS)).branches();
        assertThatThrownBy(() -> readOnly.suggest(SIDE, head, change("x"))).hasMessageContaining("`contents: write`");

        Branches action =
                new Remote(repoAs(fake.tokens().actions(shop, "contents:write"), Identity.ACTIONS)).branches();
        Change workflow =
                new Change(Map.of(".github/workflows/ci.yml", bytes("on: push\n")), words("Fix"), clock.instant());
        assertThatThrownBy(() -> action.suggest(SIDE, head, workflow))
                .isInstanceOf(MissingPermissionException.class)
                .hasMessageContaining("`workflows: write`");

        shop.setBranch("alice", "mangchi", "main");
        assertThatThrownBy(() -> suggest("x")).hasMessageContaining("Rename `mangchi`");
        shop.deleteBranch("alice", "mangchi");

        shop.rules().restrictCreation("mangchi/**");
        assertThatThrownBy(() -> suggest("x"))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll(SIDE, "creat", "bypass list");
    }

    @Test
    void aFolderIsNeverReplacedByAFileNorAFileByAFolder() {
        for (String path : List.of("src", "README.md/x")) {
            Change change = new Change(Map.of(path, bytes("x")), words("Fix"), clock.instant());
            assertThatThrownBy(() -> branches().suggest(SIDE, head, change)).isInstanceOf(RefusalException.class);
        }
        assertThat(fake.calls("PUSH", "")).isEmpty();
    }

    private String suggest(String text) {
        return branches().suggest(SIDE, head, change(text));
    }

    private Change change(String text) {
        return new Change(Map.of("bin/run", bytes(text)), words("Fix"), clock.instant());
    }

    private Branches branches() {
        return new Remote(repo).branches();
    }
}
