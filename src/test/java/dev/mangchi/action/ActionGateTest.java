package dev.mangchi.action;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Outcome;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.github.Review;
import dev.mangchi.kit.github.Workflow;
import dev.mangchi.kit.github.WorkflowRun;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.loop.Step;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ActionGateTest extends ActionCase {
    private static final String GATED = COMMAND + " --gate";

    @Test
    void theWorkflowsOwnTokenIsRefusedAtOnceWithTheThreeWaysOut() {
        repo.checks().post(pull.head(), "test", "success");
        job(GATED).run().expect(Ending.REFUSED);
        assertThat(pull.botComments()).singleElement().asString().contains("dispatch", "gate_command", "App");
        assertThat(models.requests()).isEmpty();
    }

    @Test
    void gateCommandJudgesTheUpdatedTreeWithoutKeys() throws Exception {
        Path seen = folder.resolve("environment");
        String token = shop.token();
        Job job = job(GATED)
                .with("github_token", token)
                .with("gate_command", "env > '" + seen + "'\ntest -f README.md && grep -q 'net + tax' src/price.py");
        job.folder.environment().put("TOOLCHAIN", "the job's own");
        job.run().expect(Ending.CONVERGED);

        assertThat(repo.text(Shop.RECORDS, Shop.RECORD + "state.json")).contains("gate_passed");
        assertThat(Files.readString(seen))
                .contains("TOOLCHAIN=the job's own")
                .doesNotContain(
                        token, FakeModels.OPENAI_KEY, FakeModels.ANTHROPIC_KEY, "GITHUB_OUTPUT=", "GITHUB_ENV=");
    }

    @Test
    void aFailingGateCommandGoesToTheEditorAndNotToTheLog() {
        models.answer(asked -> asked.step() == Step.EDIT && asked.round() > 1
                ? Replies.decisions(
                        Replies.accept("R" + (asked.round() - 1) + ".gate#1", "net + tax", "round(net + tax)"))
                : Shop.FIX.apply(asked));
        Job job = job(GATED)
                .with("gate_command", "grep -q round src/price.py || { printf '::%s::not rounded' error; exit 1; }")
                .run()
                .expect(Ending.CONVERGED);

        assertThat(models.requests())
                .extracting(Asked::prompt)
                .anyMatch(prompt -> prompt.contains("::error::not rounded"));
        assertThat(repo.text(job.output("commit"), Shop.PATH)).contains("round(net + tax)");
        assertThat(job.log()).doesNotContain("not rounded");
    }

    @Test
    void gateCommandNeverRunsForAFork() {
        Repo fork = repo.fork("stranger");
        fork.commit("stranger", "main", "Add prices", Map.of(Shop.PATH, Shop.BUGGY));
        Pull theirs = repo.openPull("stranger", fork, "main", "main");
        Path ran = folder.resolve("ran");
        job(theirs.comment("alice", GATED).delivery())
                .with("gate_command", "touch '" + ran + "'")
                .run()
                .expect(Ending.REFUSED);
        assertThat(ran).doesNotExist();
        assertThat(models.requests()).isEmpty();
    }

    @Test
    void theWorkflowsOwnTokenCanDispatchCi() {
        ci("{trigger: dispatch, workflow: ci.yml, start-timeout: 3s}").onDispatch();
        String token = github.tokens()
                .actions(
                        repo,
                        "contents:write",
                        "pull-requests:write",
                        "checks:write",
                        "actions:write",
                        "statuses:read");
        Job job = job(GATED).with("github_token", token).run().expect(Ending.CONVERGED);
        assertThat(repo.ci().runs())
                .singleElement()
                .extracting(WorkflowRun::sha, WorkflowRun::conclusion)
                .containsExactly(job.output("commit"), "success");
    }

    @Test
    void anAppsTokenStartsCiByItsPush() {
        ci("{trigger: push, start-timeout: 3s}").onPush("mangchi/pr-*/**");
        Job job = job(GATED).with("github_token", repo.token()).run().expect(Ending.CONVERGED);
        assertThat(repo.ci().runs())
                .singleElement()
                .extracting(WorkflowRun::sha, WorkflowRun::conclusion)
                .containsExactly(job.output("commit"), "success");
        assertThat(pull.reviews())
                .extracting(Review::author)
                .containsExactly(github.app().botLogin());
    }

    private Workflow ci(String gate) {
        repo.commit(
                "alice",
                "main",
                "Add CI",
                Map.of(
                        ".github/mangchi.yml",
                        "gate: " + gate + "\n",
                        ".github/workflows/ci.yml",
                        "on: [push, workflow_dispatch]\n"));
        repo.checks().post(pull.head(), "test", "success");
        repo.checks().start(pull.head(), "mangchi");
        return repo.ci()
                .workflow("ci.yml")
                .job(
                        "test",
                        checkout -> checkout.text(Shop.PATH).equals(Shop.FIXED)
                                ? Outcome.success()
                                : Outcome.failure("wrong total"));
    }
}
