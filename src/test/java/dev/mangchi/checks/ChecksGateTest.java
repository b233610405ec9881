package dev.mangchi.checks;

import static dev.mangchi.loop.GateResult.Outcome.FAILED;
import static dev.mangchi.loop.GateResult.Outcome.PASSED;
import static dev.mangchi.loop.GateResult.Outcome.UNAVAILABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.mangchi.github.Identity;
import dev.mangchi.github.Rules.RequiredCheck;
import dev.mangchi.kit.github.App;
import dev.mangchi.kit.github.Call;
import dev.mangchi.kit.github.Outcome;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Workflow;
import dev.mangchi.loop.GateResult;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ChecksGateTest extends GateCase {
    @Test
    void aRedCommitGivesTheEditorItsOutputAndTheRepairPasses() {
        shop.ci()
                .workflow("ci.yml")
                .onPush()
                .job("test", GateCase::test)
                .job("style", checkout -> Outcome.failure("old"));
        GatePlan plan = plan(openPull(), "");

        GateResult red = finish(suggest(plan, "broken\n"));
        assertThat(red.outcome()).isEqualTo(FAILED);
        assertThat(red.output())
                .contains("Failed check: test", "src/a.py:1: wrong sum", "AssertionError: 1 != 2")
                .doesNotContain("style", "##[");

        Watch repaired = suggest(plan, "repaired\n");
        assertThat(finish(repaired))
                .isEqualTo(GateResult.passed(
                        "`test` passed on commit " + repaired.commit().substring(0, 7)
                                + ". Left out, as already not passing before the change: `style`."));
        assertThat(drafts()).isEmpty();
    }

    @Test
    void aFastCheckIsNoPassWhileAnotherIsLateAndIdleSuitesAreIgnored() {
        Workflow ci = shop.ci()
                .workflow("ci.yml")
                .onPush()
                .job("lint", checkout -> Outcome.success())
                .job("test", GateCase::test);
        GatePlan plan = plan(openPull(), "");
        ci.holdBefore("test");
        Watch watch = suggest(plan, "fine\n");
        shop.checks().idleSuite(SIDE, 777);
        shop.checks().start(SIDE, "mangchi / src/a.py", App.ID);
        await().until(() ->
                shop.checks().on(SIDE).stream().anyMatch(run -> run.name().equals("lint") && run.isCompleted()));

        for (int poll = 0; poll < 6; poll++) {
            watch = stillWaiting(watch);
        }
        ci.release();

        assertThat(finish(watch).summary()).startsWith("`lint`, `test` passed");
        assertThat(drafts()).isEmpty();
    }

    @Test
    void aRerunInAnotherSuiteReplacesARedResultAndAStatusCounts() {
        Pull pull = openPull();
        shop.rules()
                .requireChecks("main", "test")
                .protect("main", "jenkins")
                .requireCheckFrom("main", "mangchi / a.py", App.ID);
        GatePlan plan = plan(pull, "trigger: push");
        assertThat(plan.required()).extracting(RequiredCheck::name).containsExactly("test", "jenkins");
        Watch watch = suggest(plan, "fine\n");
        shop.checks().post(SIDE, "test", "failure");
        watch = stillWaiting(watch);

        shop.checks().startInNewSuite(SIDE, "test").complete(Outcome.success());
        watch = stillWaiting(watch);
        shop.checks().status(SIDE, "jenkins", "success", "Built");

        assertThat(finish(watch).outcome()).isEqualTo(PASSED);
    }

    @Test
    void withNoChangeTheHeadsOwnChecksJudgeAndNothingIsWritten() {
        Pull pull = openPull();
        shop.checks().post("feature", "test", "success");
        shop.checks().status("feature", "jenkins", "failure", "3 tests failed");

        assertThat(finish(gate().start(plan(pull, "trigger: draft-pr"), SIDE, pull.head()))
                        .outcome())
                .isEqualTo(PASSED);
        GateResult named = finish(gate().start(plan(pull, "", "jenk*"), SIDE, pull.head()));

        assertThat(named.output()).isEqualTo("Failed check: jenkins\n3 tests failed");
        assertThat(fake.calls()).noneMatch(Call::isWrite);
    }

    @Test
    void aCheckThatNeverEndsGivesNoVerdictAtAModestCost() {
        GatePlan plan = plan(openPull(), "");
        Watch watch = suggest(plan, "fine\n");
        shop.checks().start(SIDE, "test");

        GateResult result = finish(watch);

        assertThat(result.outcome()).isEqualTo(UNAVAILABLE);
        assertThat(result.summary()).contains("`test` had not finished", "45 min", "`gate.timeout`");
        assertThat(fake.calls()).hasSizeLessThan(250);
    }

    @Test
    void aGateThatCouldNeverJudgeIsRefusedUpFront() {
        Pull pull = openPull();
        shop.checks().post("feature", "test (3.12)", "success");
        assertThatThrownBy(() -> plan(pull, "", "test*", "pytest -x"))
                .hasMessageContainingAll("is named `pytest -x`.", "never runs a command", "`test (3.12)`");
        assertThatThrownBy(() -> plan(pull, "trigger: dispatch, workflow: ci.yml"))
                .hasMessageContaining("Correct `gate.workflow`");
        shop.commit("alice", "main", "Add CI", Map.of(".github/workflows/ci.yml", "on: push\n"));
        assertThatThrownBy(() -> plan(pull, "trigger: dispatch, workflow: ci.yml"))
                .hasMessageContaining("Add `workflow_dispatch:`");

        var fork = shop.fork("bob");
        fork.commit("bob", "main", "Change", Map.of("src/a.py", "bob\n"));
        assertThatThrownBy(() -> plan(shop.openPull("bob", fork, "main", "main"), ""))
                .hasMessageContaining("fork");

        acting = repoAs(fake.tokens().actions(shop, "contents:write", "pull-requests:write"), Identity.ACTIONS);
        assertThatThrownBy(() -> plan(pull, "")).hasMessageContainingAll("dispatch", "`gate_command`", "App's token");
        acting = repoAs(
                shop.makePrivate().installation().permit("statuses", "none").token(), bot);
        assertThatThrownBy(() -> plan(pull, "")).hasMessageContaining("`statuses: read`");
    }

    @Test
    void aLogIsCutToTheEndOfTheStepThatFailed() {
        String log = String.join(
                "\r\n2026-01-01T10:00:00.1234567Z ",
                List.of(
                        "\uFEFF2026-01-01T10:00:00.1234567Z Set up",
                        "x".repeat(5000),
                        "##[group]Run pytest",
                        "##[endgroup]",
                        "\u001b[31mFAILED test_sum\u001b[0m",
                        "##[error]Process completed with exit code 1.",
                        "Uploading",
                        "##[error]No files were found",
                        "Post job cleanup."));

        assertThat(FailureOutput.usefulEnd(log, 100))
                .isEqualTo("Run pytest\nFAILED test_sum\nProcess completed with exit code 1.");
        assertThat(FailureOutput.usefulEnd(log, 1000)).startsWith("Set up\nxxx").hasSizeLessThan(400);
    }

    @Test
    void manyHugeFailuresFitTheEditorsPromptAndEachKeepsItsEnd() {
        Watch watch = suggest(plan(openPull(), ""), "broken\n");
        for (int job = 0; job < 5; job++) {
            shop.checks()
                    .start(SIDE, "job" + job)
                    .complete(Outcome.failure("noise\n".repeat(200_000) + "the cause")
                            .withSummary("s".repeat(20_000)));
        }

        String output = finish(watch).output();

        assertThat(output).hasSizeBetween(FailureOutput.MOST_CHARACTERS / 2, FailureOutput.MOST_CHARACTERS);
        assertThat(output.lines().filter("the cause"::equals)).hasSize(3);
    }
}
