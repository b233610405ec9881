package dev.mangchi.pullrequest;

import static dev.mangchi.pullrequest.Scripts.FIXED;
import static dev.mangchi.pullrequest.Scripts.HEAD;
import static dev.mangchi.pullrequest.Scripts.PATH;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.loop.Step;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary things that GitHub and its users do, and that break bots. */
class GitHubCasesTest extends Stage {
    @Test
    void aFixOutsideTheDiffArrivesWithoutAnInlineComment() {
        script = Replies.oneFix("70", "v70 = 70", "v70 = 7");
        say("/mangchi");
        assertArrivedWithoutInlineComments(BRANCH);
    }

    @Test
    void soDoesAFixToAFileThatThePullRequestLeavesAlone() {
        repo.commit("alice", "main", "Add", Map.of("lib.py", HEAD));
        pull = repo.openPull("alice", "docs", Map.of("README.md", "More.\n"));
        say("/mangchi lib.py");
        assertArrivedWithoutInlineComments("mangchi/pr-2/lib-py");
    }

    @Test
    void soDoesOneWhenTheFileListHasNoPatch() {
        pull.omitPatches();
        say("/mangchi");
        assertArrivedWithoutInlineComments(BRANCH);
    }

    @Test
    void soDoesOneBeyondTheThreeThousandFilesThatGitHubLists() {
        Map<String, String> files = new HashMap<>();
        IntStream.range(0, 3000).forEach(n -> files.put("data/" + n / 100 + "/" + n + ".txt", "x\n"));
        pull.push(files);
        say("/mangchi src/price.py");
        assertArrivedWithoutInlineComments(BRANCH);
    }

    @Test
    void soDoesOneWhoseAnchorGitHubRefuses() {
        github.fault("POST", "/reviews$").fail(422, "Line could not be resolved");
        say("/mangchi");
        assertArrivedWithoutInlineComments(BRANCH);
    }

    @Test
    void aHugeKoreanRationaleIsCutAndLinksToTheWhole() {
        String problem = "빈 입력에서 결과가 틀립니다. ".repeat(110);
        script = asked -> {
            IntFunction<String> line = n -> Integer.toString(10 * asked.round() + n);
            return asked.step() == Step.REVIEW
                    ? Replies.review(
                            asked.axis(),
                            eight(n -> Replies.issue(line.apply(n), problem).put("proposed_fix", problem)))
                    : Replies.decisions(eight(n -> Replies.accept(
                                    Replies.id(asked.round(), asked.axis(), n),
                                    "v" + line.apply(n) + " =",
                                    "w" + line.apply(n) + " =")
                            .put("reason", problem)));
        };
        say("/mangchi --force-round --all-axes");

        String body = review().body();
        assertThat(repo.bytes(RECORDS, RECORD + "CONVERGED.md").length).isGreaterThan(200_000);
        assertThat(body.getBytes(UTF_8).length).isLessThan(60_000);
        assertThat(body).contains("빈 입력", repo.sha(RECORDS)).doesNotContain("\ufffd");
        assertThat(body.split("<details>", -1)).hasSameSizeAs(body.split("</details>", -1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fix/#1+@x", "a,b]{c}(d)%20"})
    void oddBranchNamesWork(String name) {
        repo.setBranch("alice", name + "-base", "main");
        repo.setBranch("alice", name, "feature");
        pull = repo.openPull("alice", repo, name, name + "-base");
        say("/mangchi --apply=original");
        assertThat(repo.text(name, PATH)).isEqualTo(FIXED);
    }

    @Test
    void afterAForcePushTheReviewNamesTheHeadThatItRead() {
        String read = pull.head();
        String rewritten = HEAD.replace("1 / 0", "7");
        during("edit", () -> pull.forcePush(Map.of(PATH, rewritten)));
        say("/mangchi --apply=original");
        assertThat(review().body()).contains("mangchi read `" + read.substring(0, 7), "**Not applied.**");
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(rewritten);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMergeOrCloseStopsTheRefinementAndGetsNoPush(boolean merge) {
        String read = pull.head();
        during("edit", () -> {
            if (merge) {
                pull.merge("alice");
            } else {
                pull.close("alice");
            }
            answerAll();
        });
        say("/mangchi --apply=original");
        assertThat(calls()).hasSize(2);
        assertThat(review().body()).contains("closed", read.substring(0, 7));
        assertThat(repo.branches()).containsOnlyKeys("main", "feature", RECORDS).containsEntry("feature", read);
    }

    @Test
    void aCloseDuringTheLastPushLeavesNoBranch() {
        github.fault("PUSH", "").skip(1).runBefore(() -> pull.close("alice"));
        order("/mangchi");
        advance();
        assertThat(repo.branch(BRANCH)).isEmpty();
    }

    @Test
    void closingDeletesItsOwnSideBranchesOnly() {
        say("/mangchi");
        repo.setBranch("alice", "mangchi/pr-10/x", BRANCH);
        pull.close("alice");
        pull.reopen("alice");
        settle();
        assertThat(repo.branch(BRANCH)).isPresent();

        pull.merge("alice");
        settle();
        assertThat(repo.branches()).containsOnlyKeys("main", "feature", RECORDS, "mangchi/pr-10/x");
    }

    @Test
    void aRunOfOverAnHourGetsAFreshToken() {
        during("edit", () -> clock.advance(Duration.ofMinutes(90)));
        say("/mangchi");
        assertThat(botReviews()).hasSize(1);
        assertThat(github.calls("POST", "access_tokens")).hasSize(2);
        assertThat(github.calls()).noneMatch(call -> call.status() == 401);
    }

    @ParameterizedTest
    @ValueSource(ints = {403, 429})
    void aRateLimitIsHandedToTheHostAndNotSleptOn(int status) {
        github.fault("POST", "/reviews$").rateLimit(status, Duration.ofMinutes(20));
        order("/mangchi");
        assertThatThrownBy(() -> bot.advance(active().get(0)))
                .isInstanceOfSatisfying(
                        TryLaterException.class, e -> assertThat(e.delay()).hasMinutes(20));
        settle();
        assertThat(botReviews()).hasSize(1);
        assertThat(calls()).doesNotHaveDuplicates();
    }

    private static ObjectNode[] eight(IntFunction<ObjectNode> each) {
        return IntStream.rangeClosed(1, 8).mapToObj(each).toArray(ObjectNode[]::new);
    }

    private void assertArrivedWithoutInlineComments(String branch) {
        assertThat(repo.commit(branch).parents()).containsExactly(pull.head());
        assertThat(review().body()).contains("1 fix");
        assertThat(review().comments()).isEmpty();
    }
}
