package dev.mangchi.pullrequest;

import static dev.mangchi.pullrequest.Scripts.DISPUTED;
import static dev.mangchi.pullrequest.Scripts.FIXED;
import static dev.mangchi.pullrequest.Scripts.HEAD;
import static dev.mangchi.pullrequest.Scripts.PATH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.github.TryLaterException;
import dev.mangchi.kit.github.CheckRun;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.kit.models.ScriptedModel;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.Step;
import dev.mangchi.loop.TerminationReason;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContinueAndStopTest extends Stage {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDisputeIsDismissedWithoutRepeatingACall(boolean fromTheRecord) {
        script = Scripts.dispute();
        say("/mangchi --apply=original");
        assertThat(review().body())
                .contains("Callers rely on the value", "No caller reads it.", "--dismiss " + DISPUTED, "Not applied");
        assertThat(check().buttons()).extracting(CheckRun.Button::label).contains("Continue");
        assertThat(refusalOf("/mangchi")).contains("unfinished", "--continue src-price-py", "--stop src-price-py");
        assertThat(refusalOf("/mangchi --continue --dismiss R9.design#1")).contains("choose from `" + DISPUTED);
        assertThat(refusalOf("/mangchi --continue --gate")).contains("cannot be turned on or off");
        if (fromTheRecord) {
            forgetJobs();
        }

        say("/mangchi --continue --dismiss " + DISPUTED);
        assertThat(outcomes.get(1).refinement().status()).isEqualTo(Status.CONVERGED);
        assertThat(calls()).doesNotHaveDuplicates();
        assertThat(botReviews()).hasSize(2);
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(FIXED);
        assertThat(repo.paths(RECORDS))
                .contains(RECORD + "round-1.codex.txt", RECORD + "CONVERGED.md")
                .noneMatch(path -> path.contains("earlier"));
        assertThat(refusalOf("/mangchi --continue")).contains("has ended");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theButtonOrAcceptHasTheDisputedFixMade(boolean button) {
        script = Scripts.dispute();
        say("/mangchi");
        script = asked -> asked.step() == Step.EDIT
                ? Replies.decisions(Replies.accept(DISPUTED, "v50 = 50", "v50 = 5"))
                : Replies.pass(asked.axis());
        if (button) {
            check().click("alice", "Continue");
        } else {
            pull.comment("alice", "/mangchi --continue --accept " + DISPUTED);
        }
        settle();
        assertThat(repo.text(BRANCH, PATH)).contains("v10 = 1 / 2", "v50 = 5\n");
        assertThat(repo.commit(BRANCH).parents()).containsExactly(pull.head());
        assertThat(pull.diffComments()).as("the suggestion, not repeated").hasSize(1);
    }

    @Test
    void continuingFollowsTheHeadOnlyWhileTheFileIsUnchanged() {
        script = asked ->
                asked.round() == 2 ? ScriptedModel.UNAVAILABLE : Scripts.fix().apply(asked);
        say("/mangchi");
        assertThat(review().body()).contains("no credit", "/mangchi --continue src-price-py");

        String sameFile = pull.push(Map.of("README.md", "Changed.\n"));
        say("/mangchi --continue");
        assertThat(repo.commit(BRANCH).parents()).containsExactly(sameFile);

        pull.push(Map.of(PATH, HEAD + "x = 1\n"));
        script = Scripts.fix();
        forgetJobs();
        say("/mangchi --continue");
        assertThat(repo.commit(BRANCH).parents()).containsExactly(sameFile);
        assertThat(lastReview()).contains("has moved", sameFile.substring(0, 7));
    }

    @Test
    void aStopDuringTheCallThatAbortsNeedsNoSecondStop() {
        script = Scripts.dispute();
        during("verify 2", () -> order("/mangchi --stop"));
        say("/mangchi");
        assertThat(review().body()).contains("Stopped after 2 rounds").doesNotContain("--continue");
    }

    @Test
    void statusGivesBothWaysOutOfADispute() {
        script = Scripts.dispute();
        say("/mangchi");
        assertThat(refusalOf("/mangchi status")).contains("sides with the reviewer", "--dismiss " + Scripts.DISPUTED);
    }

    @Test
    void stopEndsARunningJobAfterItsCallAndAppliesNothing() {
        during("edit", () -> {
            order("/mangchi status");
            assertThat(lastReply()).contains("`/mangchi --stop src-price-py` stops it");
            order("/mangchi price.py");
            assertThat(lastReply()).contains("still working on");
            order("/mangchi --stop");
        });
        say("/mangchi --apply=original");

        assertThat(lastReply()).contains("Stopping");
        assertThat(calls()).hasSize(2);
        assertThat(outcomes.get(0).refinement().terminationReason()).isEqualTo(TerminationReason.USER_STOP);
        assertThat(repo.text(BRANCH, PATH)).isEqualTo(FIXED);
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(HEAD);
        assertThat(botReviews()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void stopEndsAPausedRefinementWithoutASecondReview(boolean fromTheRecord) {
        script = Scripts.dispute();
        say("/mangchi");
        if (fromTheRecord) {
            forgetJobs();
        }
        say("/mangchi --stop");

        assertThat(pull.botComments()).singleElement().asString().contains("Stopped");
        assertThat(botReviews()).hasSize(1);
        assertThat(repo.checks().all()).hasSize(1);
        assertThat(check().buttons()).extracting(CheckRun.Button::label).containsExactly("Apply");
        assertThat(check().annotations()).hasSize(1);
        assertThat(repo.text(RECORDS, RECORD + "state.json")).contains("user_stop");
        assertThat(refusalOf("/mangchi --stop")).contains("already ended");

        forgetJobs();
        say("/mangchi apply");
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(FIXED);
    }

    @Test
    void anAnswerToAReviewWhoseJobIsStillTidyingUpWaitsAndIsNotRefused() {
        script = Scripts.dispute();
        order("/mangchi");
        JobId job = active().get(0);
        bot.advance(job);
        var command = pull.comment("alice", "/mangchi --continue --dismiss " + DISPUTED);
        assertThatThrownBy(() -> answer(command.delivery())).isInstanceOf(TryLaterException.class);

        host.jobs.end(job);
        settle();
        assertThat(pull.botComments()).isEmpty();
        assertThat(botReviews()).hasSize(2);
    }

    @Test
    void aPauseSavesTheJobAndLeavesNothingOnThePullRequest() {
        during("edit", () -> host.pause = true);
        order("/mangchi");
        assertThat(advance()).isEqualTo(new Progress.Wait(clock.instant(), null));
        assertThat(botReviews()).isEmpty();

        host.pause = false;
        settle();
        assertThat(calls()).doesNotHaveDuplicates();
        assertThat(repo.text(BRANCH, PATH)).isEqualTo(FIXED);
    }
}
