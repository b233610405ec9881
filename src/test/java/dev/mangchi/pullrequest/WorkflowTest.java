package dev.mangchi.pullrequest;

import static dev.mangchi.pullrequest.Scripts.FIXED;
import static dev.mangchi.pullrequest.Scripts.PATH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.github.MissingPermissionException;
import dev.mangchi.loop.TerminationReason;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Jobs that share nothing but the records branch. */
class WorkflowTest extends Stage {
    @BeforeEach
    void useTheWorkflowsToken() {
        permit("contents:write", "pull-requests:write", "issues:write", "checks:write");
    }

    @Test
    void offersNoButtonsAndRefusesAGateThatItsTokenCannotStart() {
        repo.checks().post(pull.head(), "tests", "success");
        assertThat(refusalOf("/mangchi --gate")).contains("gate_command", "dispatch");
        say("/mangchi");
        assertThat(repo.text(BRANCH, PATH)).isEqualTo(FIXED);
        assertThat(check().buttons()).isEmpty();
    }

    @Test
    void aKilledJobIsContinuedFromItsLastReply() {
        killDuring("review 2");
        assertThat(refusalOf("/mangchi")).contains("unfinished");
        say("/mangchi --continue");
        assertThat(calls()).containsOnlyOnce("review 1 correctness", "edit 1 correctness");
        assertThat(repo.text(BRANCH, PATH)).isEqualTo(FIXED);
        assertThat(repo.checks().all()).allMatch(run -> run.isCompleted());
    }

    @Test
    void aKilledJobCanBeStopped() {
        killDuring("review 2");
        say("/mangchi --stop");
        assertThat(repo.text(RECORDS, RECORD + "state.json")).contains("user_stop");
        assertThat(check().isCompleted()).isTrue();
    }

    @Test
    void stopReachesAJobInAnotherWorkflow() {
        during("edit", () -> inAnotherWorkflow("/mangchi --stop"));
        say("/mangchi");
        assertThat(calls()).hasSize(2);
        assertThat(lastReply()).contains("Stopping");
        assertThat(review().body()).contains("1 fix");
        assertThat(repo.text(RECORDS, RECORD + "updated.py")).isEqualTo(FIXED);
        assertThat(repo.text(RECORDS, RECORD + "state.json")).contains("user_stop");
    }

    @Test
    void aStopDuringTheLastCallKeepsTheBranchStill() {
        during("review 2", () -> inAnotherWorkflow("/mangchi --stop"));
        say("/mangchi --apply=original");
        assertThat(review().body()).contains("**Not applied.**");
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(Scripts.HEAD);
    }

    @Test
    void aStopAndANewStartInOneCommentStopsAndSaysWhatIsLeftToDo() {
        script = Scripts.dispute();
        say("/mangchi");
        forgetJobs();
        say("/mangchi --stop\n/mangchi src/price.py");
        assertThat(repo.text(RECORDS, RECORD + "state.json")).contains("user_stop");
        assertThat(pull.botComments()).anyMatch(reply -> reply.body().contains("in a new comment"));
    }

    @Test
    void aJobThatIsContinuedElsewhereStandsDown() {
        during("edit", () -> inAnotherWorkflow("/mangchi --continue"));
        say("/mangchi");
        assertThat(botReviews()).hasSize(1);
        assertThat(repo.text(RECORDS, RECORD + "state.json")).contains("converged");
    }

    @Test
    void aJobThatWasStoppedAndReplacedDuringOneCallLeavesItsSuccessorAlone() {
        during("edit", () -> {
            inAnotherWorkflow("/mangchi --stop");
            inAnotherWorkflow("/mangchi --only-axes=design");
        });
        say("/mangchi");
        assertThat(review().body()).contains("design");
        assertThat(repo.text(RECORDS, RECORD + "state.json")).contains("converged");
        assertThat(repo.text(RECORDS, RECORD + "earlier-1/state.json")).contains("user_stop");
    }

    @Test
    void ofTwoJobsThatStartAtOnceOnlyOneCallsAModel() {
        order("/mangchi");
        inAnotherWorkflow("/mangchi src/price.py");
        settle();
        assertThat(calls()).doesNotHaveDuplicates();
        assertThat(botReviews()).hasSize(1);
        assertThat(lastReply()).contains("Another command is refining it");
    }

    @Test
    void aLongJobNoticesThatThePullRequestHasClosed() {
        during("edit", () -> {
            pull.close("alice");
            clock.advance(Duration.ofMinutes(3));
        });
        say("/mangchi");
        assertThat(outcomes.get(0).refinement().terminationReason()).isEqualTo(TerminationReason.USER_STOP);
        assertThat(repo.branch(BRANCH)).isEmpty();
    }

    @Test
    void missingPermissionsAreNamedBeforeAnyModelCall() {
        permit("contents:read", "pull-requests:write", "issues:write");
        assertThat(refusalOf("/mangchi")).contains("contents: write");

        permit("contents:write", "pull-requests:read");
        assertThatThrownBy(() -> say("/mangchi"))
                .isInstanceOf(MissingPermissionException.class)
                .hasMessageContaining("pull-requests: write");
        assertThat(calls()).isEmpty();
    }

    @Test
    void whereTheEyesAreRefusedTheOneReplyStandsInForThem() {
        github.fault("POST", "/reactions$").fail(403, "Resource not accessible by integration");
        assertThat(refusalOf("/mangchi status")).contains("no refinement yet");
        assertThat(pull.botComments().get(0).earlierBodies())
                .singleElement()
                .asString()
                .contains("has seen");
    }

    private void permit(String... permissions) {
        String token = github.tokens().actions(repo, permissions);
        host.becomeWorkflow(github.apiUrl(), () -> token);
    }

    private void killDuring(String call) {
        during(call, () -> {
            throw new Crash();
        });
        order("/mangchi");
        assertThatThrownBy(() -> bot.advance(active().get(0))).isInstanceOf(Crash.class);
        forgetJobs();
    }

    private void inAnotherWorkflow(String comment) {
        MemoryJobs own = host.jobs;
        forgetJobs();
        say(comment);
        host.jobs = own;
    }
}
