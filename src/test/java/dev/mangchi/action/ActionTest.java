package dev.mangchi.action;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mangchi.kit.github.Call;
import dev.mangchi.kit.github.Comment;
import dev.mangchi.kit.github.Commit;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.github.Review;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.loop.Axis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ActionTest extends ActionCase {
    @Test
    void aCommentBecomesACommitAReviewAndOutputs() throws IOException {
        Comment comment = pull.comment("alice", COMMAND);
        Job job = job(comment.delivery()).run().expect(Ending.CONVERGED);

        assertThat(comment.reactions()).containsExactly("eyes");
        assertThat(repo.commit(Shop.BRANCH))
                .extracting(Commit::sha, Commit::parents, Commit::changed)
                .containsExactly(job.output("commit"), List.of(pull.head()), List.of(Shop.PATH));
        assertThat(repo.text(Shop.BRANCH, Shop.PATH)).isEqualTo(Shop.FIXED);
        assertThat(pull.reviews())
                .singleElement()
                .extracting(Review::author, Review::htmlUrl)
                .containsExactly(FakeGitHub.ACTIONS_BOT, job.output("review_url"));
        assertThat(Path.of(job.output("rationale_path")))
                .hasContent(repo.text(Shop.RECORDS, Shop.RECORD + "CONVERGED.md"));
        JsonNode sarif = new ObjectMapper().readTree(Files.readString(Path.of(job.output("sarif_path"))));
        assertThat(sarif.at("/runs/0/results/0/locations/0/physicalLocation/artifactLocation/uri")
                        .asText())
                .isEqualTo(Shop.PATH);
        assertThat(job.summary())
                .contains(
                        "### `src/price.py`",
                        "Converged after",
                        "[Review](" + job.output("review_url") + ")",
                        job.output("commit"));
        assertThat(repo.checks().all())
                .singleElement()
                .satisfies(check -> assertThat(check.buttons()).isEmpty());
    }

    @Test
    void severalFilesGiveALineEach() {
        pull.push(Map.of("lib/price.py", Shop.BUGGY));
        Job job = job(COMMAND + " lib/price.py").run().expect(Ending.CONVERGED);
        assertThat(job.output("commit").lines())
                .containsExactly(repo.sha(Shop.BRANCH), repo.sha("mangchi/pr-1/lib-price-py"));
        assertThat(job.output("review_url").lines())
                .containsExactlyInAnyOrderElementsOf(
                        pull.reviews().stream().map(Review::htmlUrl).toList());
        assertThat(job.output("rationale_path").lines())
                .hasSize(2)
                .allSatisfy(path -> assertThat(Path.of(path)).isRegularFile());
    }

    @Test
    void aCommentOnTheDiffAndAReviewAreCommandsToo() {
        job(pull.commentOnDiff("alice", Shop.PATH, 2, "/mangchi --only-axes=correctness")
                        .delivery())
                .run()
                .expect(Ending.CONVERGED);
        job(pull.review("alice", "/mangchi apply").delivery()).run().expect(Ending.ANSWERED);
        assertThat(repo.text("feature", Shop.PATH)).isEqualTo(Shop.FIXED);
    }

    @Test
    void whatIsNoCommandEndsWithoutACallOrAToken() {
        for (Comment comment : List.of(
                pull.comment("alice", "Try `/mangchi`."),
                pull.comment(FakeGitHub.ACTIONS_BOT, COMMAND),
                repo.openIssue("alice", "A question", "").comment("alice", COMMAND))) {
            Job job = job(comment.delivery()).with("github_token", "").run().expect(Ending.IGNORED);
            assertThat(job.summary()).isEmpty();
        }
        assertThat(github.calls()).isEmpty();
    }

    @Test
    void aStrangerSpendsNothing() {
        job(pull.comment("stranger", COMMAND).delivery()).run().expect(Ending.DENIED);
        assertThat(models.requests()).isEmpty();
    }

    @Test
    void theFlagsInputIsADefaultThatACommentOverrides() {
        job("/mangchi " + Shop.PATH)
                .with("flags", "--only-axes=security\n--no-verify\n")
                .run()
                .expect(Ending.CONVERGED);
        assertThat(models.requests()).extracting(Asked::axis).containsOnly(Axis.SECURITY);
        models.reset();
        job(COMMAND).with("flags", "--only-axes=security").run().expect(Ending.CONVERGED);
        assertThat(models.requests()).extracting(Asked::axis).containsOnly(Axis.CORRECTNESS);
    }

    @Test
    void runningTheJobAgainAddsAndPaysForNothing() {
        Comment comment = pull.comment("alice", COMMAND);
        String commit = job(comment.delivery()).run().output("commit");
        models.reset();
        job(comment.delivery()).run();
        assertThat(models.requests()).isEmpty();
        assertThat(pull.reviews()).hasSize(1);
        assertThat(repo.sha(Shop.BRANCH)).isEqualTo(commit);
    }

    @Test
    void closingThePullRequestDeletesItsBranch() {
        job(COMMAND).run().expect(Ending.CONVERGED);
        pull.close("alice");
        job(github.webhooks().last("pull_request")).run();
        assertThat(repo.branches()).containsOnlyKeys("main", "feature", Shop.RECORDS);
    }

    @Test
    void aRateLimitAndALostReplyAreWaitedOut() {
        github.fault("GET", "/permission$").rateLimit(429, Duration.ofSeconds(1));
        github.fault("POST", "/reviews$").failAfter(502);
        job(COMMAND).run().expect(Ending.CONVERGED);
        assertThat(pull.reviews()).hasSize(1);
        assertThat(firstReviews()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "contents:read, pull-requests:write, contents: write",
        "contents:write, pull-requests:read, pull-requests: write"
    })
    void aMissingPermissionIsNamedBeforeAnythingIsSpent(String one, String other, String cure) {
        Job job = job(COMMAND)
                .with("github_token", github.tokens().actions(repo, one, other))
                .run();
        assertThat(job.output("status")).isIn("refused", "aborted");
        assertThat(job.log()).contains("::error title=mangchi::", "add `" + cure + "` under `permissions:`");
        assertThat(job.summary()).contains("`" + cure + "`");
        assertThat(models.requests()).isEmpty();
    }

    @Test
    void twoPermissionsAreEnough() {
        job(COMMAND)
                .with("github_token", github.tokens().actions(repo, "contents:write", "pull-requests:write"))
                .run()
                .expect(Ending.CONVERGED);
        assertThat(pull.reviews()).hasSize(1);
        assertThat(pull.botComments())
                .last()
                .as("in place of the check run")
                .asString()
                .contains("Converged");
    }

    @Test
    void anUnsetSecretIsNamedWithItsYaml() {
        Job job = job(COMMAND).with("anthropic_api_key", "").run().expect(Ending.REFUSED);
        assertThat(List.of(job.log(), job.summary(), pull.botComments().get(0).body()))
                .allSatisfy(text -> assertThat(text).contains("anthropic_api_key: ${{ secrets.ANTHROPIC_API_KEY }}"));
        assertThat(models.requests()).isEmpty();
    }

    @Test
    void aBlankInputLeavesTheJobsVariableInForce() {
        Job job = job(COMMAND).with("openai_api_key", "");
        job.folder.environment().put("OPENAI_API_KEY", FakeModels.OPENAI_KEY);
        job.run().expect(Ending.CONVERGED);
    }

    @ParameterizedTest
    @CsvSource({
        "GITHUB_EVENT_NAME, '', is for a GitHub Actions job",
        "GITHUB_EVENT_NAME, push, 'Under `on:`, use any of issue_comment'",
        "GITHUB_EVENT_PATH, missing.json, cannot be read",
        "GITHUB_EVENT_PATH, pom.xml, is not an event's JSON",
        "INPUT_GITHUB_TOKEN, '', There is no GitHub token",
        "INPUT_FLAGS, --only-axis=design, --only-axes"
    })
    void aBadSettingIsRefusedWithItsCure(String variable, String value, String cure) {
        Job job = job(COMMAND);
        job.folder.environment().put(variable, value);
        assertThat(job.run().expect(Ending.REFUSED).log())
                .startsWith("::error title=mangchi::")
                .contains(cure)
                .hasLineCount(1);
        assertThat(models.requests()).isEmpty();
    }

    @Test
    void aForksDiffCommentIsSentToTheConversationWhereItWorks() {
        Repo fork = repo.fork("stranger");
        fork.commit("stranger", "main", "Add prices", Map.of(Shop.PATH, Shop.BUGGY));
        Pull theirs = repo.openPull("stranger", fork, "main", "main");
        assertThat(job(theirs.commentOnDiff("alice", Shop.PATH, 2, "/mangchi").delivery())
                        .run()
                        .expect(Ending.REFUSED)
                        .log())
                .contains("conversation");
        assertThat(github.calls()).noneMatch(Call::isWrite);

        Job job = job(theirs.comment("alice", COMMAND).delivery()).run().expect(Ending.CONVERGED);
        assertThat(job.output("commit")).isEmpty();
        assertThat(theirs.reviews()).hasSize(1);
        assertThat(repo.branches()).containsOnlyKeys("main", "feature", Shop.RECORDS);
    }

    @Test
    void foreignTextCommandsNeitherTheRunnerNorTheSummary() {
        String token = shop.token();
        String hostile = "x\n::add-mask::a\r::stop-commands::t ##[error]e %0A <img src=x> " + token + " "
                + FakeModels.OPENAI_KEY;
        github.fault("POST", "/reviews$").always().fail(403, hostile);
        Job job = job(COMMAND).with("github_token", token).run().expect(Ending.ABORTED);

        assertThat(job.log().lines())
                .allMatch(line -> line.startsWith("mangchi: ") || line.startsWith("::error title=mangchi::"));
        assertThat(job.log()).contains("add-mask", "%250A").doesNotContain("##[", "\r", token, FakeModels.OPENAI_KEY);
        assertThat(job.summary()).doesNotContain(" <img", token, FakeModels.OPENAI_KEY);
    }
}
