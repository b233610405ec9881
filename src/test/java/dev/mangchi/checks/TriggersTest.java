package dev.mangchi.checks;

import static dev.mangchi.loop.GateResult.Outcome.FAILED;
import static dev.mangchi.loop.GateResult.Outcome.PASSED;
import static dev.mangchi.loop.GateResult.Outcome.UNAVAILABLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.config.GateSettings;
import dev.mangchi.github.Identity;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.kit.github.Call;
import dev.mangchi.kit.github.Fault;
import dev.mangchi.kit.github.Outcome;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.loop.GateResult;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TriggersTest extends GateCase {
    @Test
    void whereCiRunsOnlyOnPullRequestsADraftIsOpenedAndClosedAgain() {
        GatePlan plan = plan(pullWithCiOnPullRequests(), "");
        Watch watch = suggest(plan, "broken\n");
        while (clock.millis() < watch.startedAt() + 90_000) {
            watch = stillWaiting(watch);
            assertThat(drafts()).isEmpty();
        }
        assertThat(finish(watch).outcome()).isEqualTo(FAILED);

        assertThat(finish(suggest(plan, "repaired\n")).outcome()).isEqualTo(PASSED);
        assertThat(drafts()).as("the repair uses the same draft").hasSize(1);
        gate().cleanUp(SIDE);

        stillWaiting(suggest(plan, "continued\n"));
        assertThat(drafts()).as("no second wait for a push").hasSize(2);
        gate().cleanUp(SIDE);
        assertThat(drafts())
                .allMatch(draft ->
                        draft.isDraft() && !draft.isOpen() && draft.base().equals("main"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFaultAtOpeningLeavesOneDraft(boolean tookEffect) {
        Watch watch = suggest(plan(pullWithCiOnPullRequests(), "trigger: draft-pr"), "fine\n");
        Fault fault = fake.fault(Call::isWrite);
        Fault armed = tookEffect ? fault.failAfter(502) : fault.fail(502);

        assertThat(finish(watch, TriggersTest::twice).outcome()).isEqualTo(PASSED);

        assertThat(armed.fired()).isOne();
        assertThat(drafts()).hasSize(1);
    }

    @Test
    void cleaningUpClosesOurDraftWithoutTheWatchButNeverAPersonsPullRequest() {
        GatePlan plan = plan(pullWithCiOnPullRequests(), "trigger: draft-pr");
        stillWaiting(suggest(plan, "fine\n"));
        gate().cleanUp(SIDE);
        assertThat(drafts()).singleElement().matches(draft -> !draft.isOpen());

        Watch watch = suggest(plan, "finer\n");
        Pull theirs = shop.openPull("alice", shop, SIDE, "main");
        theirs.describe("Mine", drafts().get(0).body());

        assertThat(finish(watch).outcome()).isEqualTo(PASSED);
        gate().cleanUp(SIDE);
        assertThat(theirs.isOpen()).isTrue();
    }

    @Test
    void noCiIsItsOwnOutcomeWithTheCureForTheTrigger() {
        Pull pull = openPull();
        assertThat(finish(suggest(plan(pull, ""), "a\n")).summary()).contains("No CI ran", "Set up CI");

        shop.checks().post("feature", "test", "success");
        GateResult pushed = finish(suggest(plan(pull, "trigger: push"), "b\n"));
        assertThat(pushed.outcome()).isEqualTo(UNAVAILABLE);
        assertThat(pushed.summary()).contains("No CI ran", "`mangchi/**`");
        assertThat(finish(suggest(plan(pull, ""), "c\n")).summary()).contains("No CI ran", "conflict");
        assertThat(drafts()).hasSize(1);
    }

    @Test
    void aWorkflowsOwnTokenDispatchesOnceEvenIfTheAnswerIsLost() {
        shop.commit(
                "alice",
                "main",
                "Add CI",
                Map.of(".github/workflows/ci.yml", "on: [pull_request, workflow_dispatch]\n"));
        shop.ci().workflow("ci.yml").onPullRequest("main").onDispatch().job("test", GateCase::test);
        shop.ci().workflow("title.yml").onPullRequest().job("title", checkout -> Outcome.success());
        Pull pull = openPull();
        actWith("actions:read");
        assertThat(finish(suggest(plan(pull, "workflow: ci.yml"), "fine\n")).summary())
                .contains("`actions: write`");

        actWith("actions:write");
        fake.fault("POST", "/dispatches$").failAfter(502);
        GateResult result = finish(suggest(plan(pull, "workflow: ci.yml"), "fine\n"), TriggersTest::twice);

        assertThat(result.summary()).startsWith("`test` passed").endsWith("outside the dispatched workflow: `title`.");
        assertThat(shop.ci().runs())
                .filteredOn(run -> run.event().equals("workflow_dispatch"))
                .hasSize(1);
        assertThat(drafts()).isEmpty();
    }

    @Test
    void aSweepsOwnPullRequestIsJudgedAndLeftOpen() {
        shop.ci()
                .workflow("ci.yml")
                .onPullRequest("main")
                .job("test", GateCase::test)
                .job("slow", checkout -> Outcome.of("skipped"));
        shop.checks().post("main", "deploy", "success");
        GatePlan plan = gate().planOwnPullRequest("main", shop.sha("main"), List.of(), GateSettings.DEFAULT);
        String commit = shop.commit(bot.login(), SIDE, "Fix", Map.of("src/a.py", "fine\n"));
        Pull own = shop.openPull(bot.login(), shop, SIDE, "main");

        assertThat(finish(gate().start(plan, SIDE, commit)))
                .isEqualTo(GateResult.passed(
                        "`test` passed on commit " + commit.substring(0, 7) + ". CI skipped `slow`."));
        assertThat(own.isOpen()).isTrue();
    }

    private Pull pullWithCiOnPullRequests() {
        shop.ci().workflow("ci.yml").onPush("main").onPullRequest("main").job("test", GateCase::test);
        return openPull();
    }

    private void actWith(String actions) {
        String token = fake.tokens()
                .actions(shop, "contents:write", "pull-requests:write", "checks:read", "statuses:read", actions);
        acting = repoAs(token, Identity.ACTIONS);
    }

    private static Poll twice(Supplier<Poll> poll) {
        try {
            return poll.get();
        } catch (TryLaterException e) {
            return poll.get();
        }
    }
}
