package dev.mangchi.pullrequest;

import static dev.mangchi.pullrequest.Scripts.HEAD;
import static dev.mangchi.pullrequest.Scripts.PATH;
import static dev.mangchi.pullrequest.Scripts.REPAIRED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Checkout;
import dev.mangchi.kit.github.Outcome;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.TerminationReason;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class GatedTest extends Stage {
    /** CI as most repositories have it, with a test that the first fix breaks. */
    static void setUpCiOnPullRequests(Stage stage) {
        stage.repo.ci().workflow("ci.yml").onPullRequest("main").job("tests", GatedTest::runTests);
        stage.pull.push(Map.of("README.md", "Now with CI.\n"));
        stage.repo.ci().awaitIdle();
    }

    private static Outcome runTests(Checkout checkout) {
        return checkout.text(PATH).contains("1 / 2") ? Outcome.failure("test_price: 0.5 != 0.25") : Outcome.success();
    }

    @Test
    void aRedCheckGoesToTheEditorAndOnlyTheRepairIsApplied() {
        setUpCiOnPullRequests(this);
        String head = pull.head();
        say("/mangchi --gate --apply=original");

        assertThat(model.requests())
                .last()
                .extracting(asked -> asked.prompt())
                .asString()
                .contains("0.5 != 0.25");
        assertThat(repo.commit(pull.head()).parents()).containsExactly(head);
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(REPAIRED);
        assertThat(review().body()).contains("Gate passed", "**Applied**");
        assertThat(repo.pulls()).as("one draft for both commits").hasSize(2);
        assertThat(repo.pulls()).filteredOn(Pull::isOpen).containsExactly(pull);
    }

    @Test
    void theCheckRunSaysAtOnceThatAPersonMustApprove() {
        String commit = waitForChecksByHand("tests");
        repo.checks().post(commit, "tests", "action_required");
        advance();
        int updates = check().titles().size();
        advance();

        assertThat(check().summary()).startsWith("`tests` needs a person's approval");
        assertThat(check().titles()).hasSize(updates);
    }

    @Test
    void aPassIsNotCarriedOverToAHeadThatTheGateNeverSaw() {
        repo.ci().workflow("ci.yml").onPush("**").job("tests", checkout -> Outcome.success());
        String gated = pull.push(Map.of("README.md", "Now with CI.\n"));
        repo.ci().awaitIdle();
        script = asked -> asked.round() == 1 ? Scripts.fix().apply(asked) : "No answer.";
        say("/mangchi --gate-every-round");
        pull.push(Map.of("README.md", "Moved.\n"));
        say("/mangchi --continue");
        say("/mangchi apply");

        assertThat(lastReview()).contains("Gate passed", "the gate saw the change on that head only");
        assertThat(lastReply()).contains("The gate passed on `" + gated.substring(0, 7), "not on the merged result");
    }

    @Test
    void aCommitThatTheApiDoesNotKnowYetIsWaitedFor() {
        setUpCiOnPullRequests(this);
        during("review 2", () -> github.fault("GET", "/check-runs$").fail(422, "No commit found for SHA"));
        say("/mangchi --gate");
        assertThat(ending()).isEqualTo(TerminationReason.GATE_PASSED);
    }

    @Test
    void aRuleAgainstTheSideBranchIsFoundBeforeAnyModelCall() {
        repo.rules().restrictCreation("mangchi/pr-*/*");
        assertThat(refusalOf("/mangchi --gate")).contains(BRANCH, "bypass list");
    }

    @Test
    void everyRoundGatesAfterEachChange() {
        setUpCiOnPullRequests(this);
        say("/mangchi --gate-every-round");
        assertThat(outcomes.get(0).refinement().gateRuns().get(0).round()).isEqualTo(1);
        assertThat(repo.text(BRANCH, PATH)).isEqualTo(REPAIRED);
    }

    @Test
    void aTrailInTheCommitComesAfterTheGateAndTheReviewSaysSo() {
        configure("trail: commit\n");
        setUpCiOnPullRequests(this);
        say("/mangchi --gate");
        assertThat(repo.text(BRANCH, "docs/refinement/mangchi/src-price-py/state.json"))
                .contains("gate_passed");
        assertThat(review().body()).contains("before the trail was added");
    }

    @Test
    void aNameThatIsNoCheckIsRefusedAndNeverRun() {
        setUpCiOnPullRequests(this);
        assertThat(refusalOf("/mangchi price.py --gate \"pytest -x\"")).contains("pytest -x", "`tests`");
    }

    @Test
    void withNoChangeTheHeadsOwnChecksJudge() {
        setUpCiOnPullRequests(this);
        script = Replies.alwaysPass();
        say("/mangchi --gate");
        assertThat(ending()).isEqualTo(TerminationReason.GATE_PASSED);
        assertThat(repo.branch(BRANCH)).isEmpty();
        assertThat(repo.pulls()).containsExactly(pull).allMatch(Pull::isOpen);
    }

    @Test
    void onlyMangchisOwnCheckIsNoPassAndNothingIsAppliedUntilContinueSeesOne() {
        String commit = waitForChecksByHand("tests");
        repo.checks()
                .start(commit, "mangchi / x", dev.mangchi.kit.github.App.ID)
                .complete(Outcome.success());
        settle();
        assertThat(ending()).isEqualTo(TerminationReason.GATE_UNAVAILABLE);
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(HEAD);
        assertThat(refusalOf("/mangchi apply")).contains("gate has not passed", "--continue");

        repo.checks().post(commit, "tests", "success");
        forgetJobs();
        say("/mangchi --continue");
        assertThat(pull.head()).isEqualTo(commit);
        assertThat(calls()).doesNotHaveDuplicates();
    }

    @Test
    void oneFastCheckIsNoPassYetAndASuiteQueuedForEverIsIgnored() {
        String commit = waitForChecksByHand("lint", "tests");
        repo.checks().idleSuite(commit, 99);
        repo.checks().post(commit, "lint", "success");
        clock.advance(Duration.ofSeconds(40));
        advance();
        clock.advance(Duration.ofSeconds(40));
        assertThat(advance()).isInstanceOf(Progress.Wait.class);

        repo.checks().post(commit, "tests", "success");
        settle();
        assertThat(ending()).isEqualTo(TerminationReason.GATE_PASSED);
    }

    @Test
    void redThenGreenOnAReRunIsAPass() {
        String commit = waitForChecksByHand("tests");
        repo.checks().post(commit, "tests", "failure");
        repo.checks().post(commit, "tests", "success");
        settle();
        assertThat(pull.head()).isEqualTo(commit);
    }

    @Test
    void applyingToAMovedHeadSaysWhichHeadWasGated() {
        setUpCiOnPullRequests(this);
        String gated = pull.head();
        say("/mangchi --gate");
        pull.push(Map.of("README.md", "Moved.\n"));
        say("/mangchi apply");
        assertThat(lastReply()).contains("The gate passed on `" + gated.substring(0, 7), "not on the merged result");
    }

    @Test
    void aStopInMidWaitClosesTheDraft() {
        waitWithADraftOpen();
        say("/mangchi --stop");
        assertThat(ending()).isEqualTo(TerminationReason.USER_STOP);
        assertThat(repo.pulls()).filteredOn(Pull::isOpen).containsExactly(pull);
        assertThat(refusalOf("/mangchi apply")).contains("gate has not passed", "Cherry-pick");
    }

    @Test
    void givingUpInMidWaitClosesTheDraftAndTheCheckAndCanBeContinued() {
        waitWithADraftOpen();
        bot.giveUp(active().get(0), "GitHub kept failing.");
        assertThat(repo.pulls()).filteredOn(Pull::isOpen).containsExactly(pull);
        assertThat(check().isCompleted()).isTrue();
        assertThat(review().body()).contains("GitHub kept failing.", "--continue");

        forgetJobs();
        say("/mangchi --continue");
        assertThat(ending()).isEqualTo(TerminationReason.GATE_PASSED);
        assertThat(calls()).doesNotHaveDuplicates();
    }

    @Test
    void aWorkflowThatCanNoLongerSaveItsRecordClosesTheDraftAndTheCheck() {
        waitWithADraftOpen();
        host.workflow = true;
        repo.rules().restrictCreation(RECORDS);
        settle();
        assertThat(outcomes.get(0).refinement().terminationReason()).isEqualTo(TerminationReason.INTERRUPTED);
        assertThat(repo.pulls()).filteredOn(Pull::isOpen).containsExactly(pull);
        assertThat(check().isCompleted()).isTrue();
    }

    @Test
    void aSideBranchThatCannotBePushedIsNoVerdict() {
        setUpCiOnPullRequests(this);
        during("edit", () -> repo.rules().restrictCreation("mangchi/pr-*/*"));
        say("/mangchi --gate");
        assertThat(ending()).isEqualTo(TerminationReason.GATE_UNAVAILABLE);
        assertThat(review().body()).contains("bypass list");
    }

    @Test
    void theHostsCommandCanBeTheGate() {
        host.commandGate =
                Optional.of((remote, commit, updated) -> updated.shownText().contains("1 / 2")
                        ? GateResult.failed("It failed.", "0.5 != 0.25")
                        : GateResult.passed("It passed."));
        say("/mangchi --gate");
        assertThat(repo.text(BRANCH, PATH)).isEqualTo(REPAIRED);
        assertThat(ending()).isEqualTo(TerminationReason.GATE_PASSED);
    }

    private void waitWithADraftOpen() {
        configure("gate: {trigger: draft-pr}\n");
        setUpCiOnPullRequests(this);
        order("/mangchi --gate");
        advance();
        assertThat(repo.pulls()).filteredOn(Pull::isOpen).hasSize(2);
    }

    /** Returns the suggested commit, which has no check yet. */
    private String waitForChecksByHand(String... namesOnHead) {
        configure("gate: {trigger: push}\n");
        for (String name : namesOnHead) {
            repo.checks().post(pull.head(), name, "success");
        }
        order("/mangchi --gate --apply=original");
        Progress.Wait wait = (Progress.Wait) advance();
        assertThat(wait.commit()).isEqualTo(repo.sha(BRANCH));
        assertThat(check().title()).contains("waiting for the gate");
        return wait.commit();
    }

    private TerminationReason ending() {
        return outcomes.get(outcomes.size() - 1).refinement().terminationReason();
    }
}
