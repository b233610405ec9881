package dev.mangchi.pullrequest;

import static dev.mangchi.pullrequest.Scripts.FIXED;
import static dev.mangchi.pullrequest.Scripts.HEAD;
import static dev.mangchi.pullrequest.Scripts.PATH;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.CheckRun;
import dev.mangchi.kit.github.Push;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ApplyTest extends Stage {
    private static final String ELSEWHERE = HEAD.replace("v80 = 80", "v80 = 0");

    @AfterEach
    void theBotNeverForcesThePullRequestsBranch() {
        assertThat(repo.pushes())
                .filteredOn(push -> push.branch().equals("feature") && push.by().endsWith("[bot]"))
                .noneMatch(Push::forced);
    }

    @Test
    void applyMovesTheBranchToTheSuggestedCommitOnce() {
        say("/mangchi");
        String suggested = repo.sha(BRANCH);
        say("/mangchi status");
        assertThat(lastReply()).contains("`/mangchi apply src-price-py` commits");

        github.fault("PUSH", "").failAfter(502);
        say("/mangchi apply");
        assertThat(pull.head()).isEqualTo(suggested);
        assertThat(lastReply())
                .startsWith("Applied")
                .contains(suggested.substring(0, 7))
                .doesNotContain("moved");

        assertThat(refusalOf("/mangchi apply price.py")).startsWith("Applied");
        assertThat(refusalOf("/mangchi status")).contains("; applied.").doesNotContain("/mangchi");
    }

    @Test
    void theButtonAppliesForSomeoneWithWriteAccessOnly() {
        say("/mangchi");
        check().click("mallory", "Apply");
        settle();
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(HEAD);
        check().click("alice", "Apply");
        settle();
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(FIXED);
    }

    @Test
    void anEarlierRunsButtonDoesNotApplyALaterRunsChange() {
        say("/mangchi");
        CheckRun earlier = check();
        say("/mangchi");
        earlier.click("alice", "Apply");
        settle();
        assertThat(lastReply()).contains("earlier run");
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(HEAD);
    }

    @Test
    void aMovedHeadGetsAThreeWayMerge() {
        say("/mangchi");
        String moved = pull.push(Map.of(PATH, ELSEWHERE));
        say("/mangchi apply");
        assertThat(repo.commit(pull.head()).parents()).containsExactly(moved);
        assertThat(repo.text(pull.head(), PATH)).contains("v10 = 1 / 2", "v80 = 0");
        assertThat(lastReply()).contains("merged cleanly");
    }

    @Test
    void aConflictIsExplainedAndNothingIsPushed() {
        say("/mangchi");
        pull.push(Map.of(PATH, HEAD.replace("1 / 0", "7")));
        assertThat(refusalOf("/mangchi apply")).contains("nothing was pushed", BRANCH);
    }

    @Test
    void aPushThatWinsTheRaceIsKept() {
        say("/mangchi");
        github.fault("PUSH", "").runBefore(() -> pull.push(Map.of(PATH, ELSEWHERE)));
        say("/mangchi apply");
        assertThat(repo.text(pull.head(), PATH)).contains("v10 = 1 / 2", "v80 = 0");
    }

    @Test
    void someoneElsesCommitOnTheSideBranchIsNotWhatGetsApplied() {
        say("/mangchi");
        repo.commit("alice", BRANCH, "Sneak", Map.of("other.py", "x = 1\n"));
        say("/mangchi apply");
        assertThat(repo.commit(pull.head()).changed()).containsExactly(PATH);
        assertThat(repo.paths(pull.head())).doesNotContain("other.py");
    }

    @Test
    void applyOriginalPushesAtTheEndAndTheReviewSaysSo() {
        say("/mangchi --apply=original");
        assertThat(pull.head()).isEqualTo(repo.sha(BRANCH));
        assertThat(review().body()).contains("**Applied**").doesNotContain("has moved");
        assertThat(check().buttons()).isEmpty();
    }

    @Test
    void applyOriginalMergesWithAHeadThatMovedMeanwhile() {
        during("edit", () -> pull.push(Map.of(PATH, ELSEWHERE)));
        say("/mangchi --apply=original");
        assertThat(repo.text(pull.head(), PATH)).contains("v10 = 1 / 2", "v80 = 0");
        assertThat(review().body()).contains("**Applied**", "has moved");
    }

    @Test
    void aProtectedBranchIsNamedAsTheReason() {
        repo.rules().restrictUpdates("feature");
        say("/mangchi --apply=original");
        assertThat(review().body()).contains("**Not applied.**", "bypass list");
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(HEAD);
    }

    @Test
    void whereNoBranchMayBeCreatedTheReviewHoldsTheChangeAndApplyStillWorks() {
        repo.rules().restrictCreation("**");
        say("/mangchi");
        assertThat(review().body()).contains("```diff", "\n+v10 = 1 / 2\n").doesNotContain("in the record", "GH013");

        say("/mangchi apply");
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(FIXED);
    }

    @Test
    void aStopDuringTheLastCallKeepsTheBranchStill() {
        during("review 2", () -> order("/mangchi --stop"));
        say("/mangchi --apply=original");
        assertThat(review().body()).contains("Converged", "**Not applied.**");
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(HEAD);
    }

    @Test
    void soDoesACloseDuringThePushOfTheSideBranch() {
        github.fault("PUSH", "").skip(1).runAfter(() -> pull.close("alice"));
        say("/mangchi --apply=original");
        assertThat(review().body()).contains("This pull request closed");
        assertThat(repo.text("feature", PATH)).isEqualTo(HEAD);
    }

    @Test
    void aCommandAfterApplyInOneCommentReadsTheNewHead() {
        say("/mangchi");
        script = dev.mangchi.kit.models.Replies.alwaysPass();
        say("/mangchi apply\n/mangchi --only-axes=security");
        assertThat(botReviews().get(1).commit()).isEqualTo(pull.head()).isEqualTo(repo.sha(BRANCH));
    }

    @Test
    void withSeveralChangesItAsksWhich() {
        pull.push(Map.of("src/cart.py", HEAD));
        say("/mangchi price.py cart.py");
        assertThat(refusalOf("/mangchi apply")).contains("/mangchi apply src-price-py\n/mangchi apply src-cart-py");
        say("/mangchi apply src-price-py src-cart-py");
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(FIXED);
        assertThat(repo.text(pull.head(), "src/cart.py")).isEqualTo(FIXED);
    }
}
