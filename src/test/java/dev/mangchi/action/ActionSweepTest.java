package dev.mangchi.action;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Issue;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Review;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.loop.Axis;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ActionSweepTest extends ActionCase {
    private static final String BRANCH = "mangchi/sweep/src-price-py";

    @BeforeEach
    void addAFileThatIsWorthASweep() {
        repo.commit("alice", "main", "Add prices", Map.of(Shop.PATH, Shop.LONG));
    }

    @Test
    void aScheduleOpensAPullRequestAndTheNextOneSpendsNothing() throws Exception {
        repo.letActionsOpenPulls();
        Job job = sweep("schedule");
        // On GitHub this event names no repository.
        Files.writeString(Path.of(job.folder.environment().get("GITHUB_EVENT_PATH")), "{\"schedule\":\"17 3 * * 1\"}");
        job.run().expect(Ending.CONVERGED);

        Pull offered = repo.pulls().get(1);
        assertThat(offered)
                .extracting(Pull::branch, Pull::head, Pull::author)
                .containsExactly(BRANCH, job.output("commit"), FakeGitHub.ACTIONS_BOT);
        assertThat(offered.reviews()).extracting(Review::htmlUrl).containsExactly(job.output("review_url"));
        assertThat(repo.text(BRANCH, Shop.PATH)).startsWith(Shop.FIXED);
        assertThat(Path.of(job.output("rationale_path"))).isRegularFile();
        assertThat(repo.issues())
                .singleElement()
                .extracting(Issue::htmlUrl)
                .satisfies(url -> assertThat(job.summary()).contains("](" + url + ")"));

        models.reset();
        assertThat(sweep("schedule").run().expect(Ending.ANSWERED).summary()).contains("no new or changed file");
        assertThat(models.requests()).isEmpty();
        assertThat(repo.pulls()).hasSize(2);
    }

    @Test
    void aDispatchTakesItsPathsFlagsAndGateCommand() {
        repo.letActionsOpenPulls().commit("alice", "main", "Add more", Map.of("old shop/price.py", Shop.BUGGY));
        Job job = sweep("workflow_dispatch")
                .with("path", "old shop/price.py\n\n")
                .with("flags", "--only-axes=design --gate")
                .with("gate_command", "grep -q 'net + tax' 'old shop/price.py'")
                .run()
                .expect(Ending.CONVERGED);

        assertThat(repo.commit(job.output("commit")).changed()).containsExactly("old shop/price.py");
        assertThat(models.requests()).extracting(Asked::axis).containsOnly(Axis.DESIGN);
        assertThat(job.summary()).contains("gate passed");
        assertThat(repo.pulls().get(1).isDraft()).isFalse();
    }

    @Test
    void aPathThatIsNotThereIsRefused() {
        assertThat(sweep("workflow_dispatch")
                        .with("path", "src/prize.py")
                        .run()
                        .expect(Ending.REFUSED)
                        .log())
                .contains("::error", "src/prize.py");
        assertThat(models.requests()).isEmpty();
    }

    @Test
    void theSettingForPullRequestsIsNamedAndThePaidWorkIsKept() {
        Job job = sweep("schedule").run().expect(Ending.ABORTED);
        assertThat(job.log()).contains("::error", "Allow GitHub Actions to create and approve pull requests");

        repo.letActionsOpenPulls();
        models.reset();
        sweep("schedule").run().expect(Ending.CONVERGED);
        assertThat(models.requests()).isEmpty();
        assertThat(repo.pulls().get(1).reviews()).hasSize(1);
    }

    @Test
    void theNextSweepResumesOneThatWasCancelled() {
        repo.letActionsOpenPulls();
        holdTheEditor();
        Job first = sweep("schedule").start();
        awaitTheEditor();
        assertThat(first.cancel().expect(Ending.ABORTED).summary())
                .contains("cancelled")
                .doesNotContain("--continue");

        sweep("schedule").run().expect(Ending.CONVERGED);
        assertThat(firstReviews()).isEqualTo(1);
        assertThat(repo.text(BRANCH, Shop.PATH)).startsWith(Shop.FIXED);
    }

    @Test
    void theNextSweepResumesOneThatWasCancelledAtTheGate() {
        repo.letActionsOpenPulls();
        Path started = folder.resolve("started");
        Job first = sweep("schedule")
                .with("flags", "--gate")
                .with("gate_command", "touch '" + started + "'; sleep 600")
                .start();
        await().atMost(Duration.ofMinutes(1)).until(() -> Files.exists(started));
        first.cancel().expect(Ending.ABORTED);

        sweep("schedule").with("gate_command", "true").run().expect(Ending.CONVERGED);
        assertThat(firstReviews()).isEqualTo(1);
        assertThat(repo.pulls().get(1).isDraft()).isFalse();
    }

    private Job sweep(String event) {
        return job(repo.workflowEvent(event, "alice", Map.of()))
                .with("github_token", github.tokens().actions(repo, Yaml.permissionsOf("sweep.yml")));
    }
}
