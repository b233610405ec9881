package dev.mangchi.kit.github;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.mangchi.kit.Tools;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FakeChecksTest extends FakeGitHubCase {
    private final String commit = "/commits/" + pull.head();

    @Test
    void checkRunsHaveLimitsAndAnnotationsAppend() {
        String run = "/check-runs/"
                + api.post(
                                "/check-runs",
                                "{'name':'n','head_sha':'" + pull.head() + "','actions':[" + button("Apply") + "]}")
                        .at("/id");
        CheckRun check = repo.checks().named("n").get(0);
        assertThatThrownBy(() -> check.click("alice", "Apply")).hasMessageContaining("shows no button");
        assertThat(api.send("PATCH", run, output("s", 50)).status()).isEqualTo(200);
        assertThat(api.send("PATCH", run, output("s", 1)).at("/output/annotations_count"))
                .isEqualTo("51");
        assertThat(api.get(run + "/annotations").json()).hasSize(30);
        api.send("PATCH", run, "{'conclusion':'neutral'}");
        assertThat(check.click("alice", "Apply")
                        .payload()
                        .at("/requested_action/identifier")
                        .asText())
                .isEqualTo("id");
        assertThat(check.rerequest("alice").payload().at("/check_run/status").asText())
                .as("only its App resets a run")
                .isEqualTo("completed");
        assertThat(github.takeViolations()).isEmpty();

        assertThat(api.send("PATCH", run, output("s", 51)).status()).isEqualTo(422);
        assertThat(api.send("PATCH", run, output("가".repeat(22_000), 0)).status())
                .isEqualTo(422);
        assertThat(api.send("PATCH", run, "{'actions':[" + button("x".repeat(21)) + "]}")
                        .status())
                .isEqualTo(422);
        assertThat(api.send("PATCH", run, "{'actions':" + Collections.nCopies(4, button("a")) + "}")
                        .status())
                .isEqualTo(422);
        github.takeViolations();
    }

    @Test
    void latestFoldsRerunsWithinASuiteOnlyAndNoStatusIsPending() {
        repo.checks().post(pull.head(), "test", "failure");
        repo.checks().post(pull.head(), "test", "success");
        repo.checks().startInNewSuite(pull.head(), "test");
        repo.checks().idleSuite(pull.head(), 7);
        assertThat(api.get(commit + "/check-runs").at("/total_count")).isEqualTo("2");
        assertThat(api.get(commit + "/check-runs?filter=all").at("/total_count"))
                .isEqualTo("3");
        assertThat(api.get(commit + "/check-suites").json().get("check_suites"))
                .extracting(it -> it.get("status").asText())
                .containsExactly("completed", "in_progress", "queued");
        assertThat(api.get(commit + "/status").at("/state")).isEqualTo("pending");
        repo.checks().status(pull.head(), "jenkins", "failure", "Red");
        repo.checks().status(pull.head(), "jenkins", "success", "Green");
        assertThat(api.get(commit + "/status").at("/state")).isEqualTo("success");
        assertThat(api.get(commit + "/statuses").json()).hasSize(2);
    }

    @Test
    void ciRunsOnTheMergeWithTheBaseAndItsLogIsOnAnotherHost() {
        Workflow workflow = repo.ci()
                .workflow("ci.yml")
                .onPullRequest("main")
                .job("fast", checkout -> Outcome.success())
                .job(
                        "slow",
                        checkout -> Outcome.failure(Io.get(() ->
                                        Files.readString(checkout.directory().resolve("new")))
                                + checkout.text("b")))
                .holdBefore("slow");
        repo.commit("alice", "main", "Move on", Map.of("new", "base "));
        String head = pull.push(Map.of("b", "head"));
        await().until(() -> repo.checks().on(head).stream().anyMatch(CheckRun::isCompleted));
        assertThat(api.get("/commits/" + head + "/check-runs").at("/total_count"))
                .isEqualTo("1");
        Client.Answer runs = api.get("/actions/runs?head_sha=" + head);
        assertThat(runs.at("/workflow_runs/0/status")).isEqualTo("in_progress");

        workflow.release();
        repo.ci().awaitIdle();
        String job = api.get("/actions/runs/" + runs.at("/workflow_runs/0/id") + "/jobs")
                .at("/jobs/1/id");
        String log = api.get("/actions/jobs/" + job + "/logs").header("Location");
        assertThat(new Client("", "").get(log).text()).endsWith("Z base head\n");
        assertThat(api.get(log).status()).isEqualTo(403);
        assertThat(github.takeViolations()).singleElement().asString().contains("followed a redirect");
    }

    @Test
    void aWorkflowsTokenStartsCiOnlyByDispatch() {
        repo.ci()
                .workflow("ci.yml")
                .onPush()
                .onPullRequest()
                .onDispatch()
                .command("test", Tools.java().toString(), "--no-such-option");
        Client workflow = new Client(
                repo.letActionsOpenPulls().url(),
                github.tokens().actions(repo, "contents:write", "actions:write", "pull_requests:write"));
        repo.commit("alice", "docs", "Typo [skip ci]", Map.of("b", "b"));
        workflow.post("/git/refs", "{'ref':'refs/heads/side','sha':'" + pull.head() + "'}");
        assertThat(repo.ci().runs()).isEmpty();
        workflow.post("/pulls", "{'title':'t','head':'side','base':'main'}");
        assertThat(workflow.post("/actions/workflows/ci.yml/dispatches", "{'ref':'side'}")
                        .status())
                .isEqualTo(204);
        repo.ci().awaitIdle();
        assertThat(repo.ci().runs()).extracting(WorkflowRun::conclusion).containsExactly("action_required", "failure");
        assertThat(repo.checks().named("test").get(0).log).contains("--no-such-option");
    }

    private static String button(String label) {
        return "{'label':'" + label + "','description':'d','identifier':'id'}";
    }

    private static String output(String summary, int annotations) {
        return "{'output':{'title':'t','summary':'" + summary + "','annotations':"
                + Collections.nCopies(
                        annotations,
                        "{'path':'a.py','start_line':1,'end_line':1,'annotation_level':'notice','message':'m'}")
                + "}}";
    }
}
