package dev.mangchi.kit.github;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.kit.Tools;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FakePullsTest extends FakeGitHubCase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'line':7                  | 200
            'line':13,'start_line':7  | 200
            'line':6                  | 422
            'line':14                 | 422
            'line':30,'start_line':10 | 422
            'line':10,'start_line':10 | 422
            """)
    void anAnchorMustLieInOneHunk(String anchor, int status) {
        String comments = "[{'path':'a.py','body':'fine','line':10},{'path':'a.py','body':'b'," + anchor + "}]";
        assertThat(api.post("/pulls/1/reviews", "{'event':'COMMENT','body':'b','comments':" + comments + "}")
                        .status())
                .isEqualTo(status);
        assertThat(pull.diffComments()).hasSize(status == 200 ? 2 : 0);
        assertThat(api.get("/pulls/1/reviews").json()).hasSize(status == 200 ? 1 : 0);
    }

    @Test
    void refusesAReviewThatIsTooLongOrOnAnotherCommit() {
        assertThat(api.post("/pulls/1/reviews", "{'event':'COMMENT','body':'" + "가".repeat(22_000) + "'}")
                        .text())
                .contains("too long");
        String side = repo.commit("alice", "side", "Other", Map.of("b", "b"));
        assertThat(api.post("/pulls/1/reviews", "{'event':'COMMENT','body':'b','commit_id':'" + side + "'}")
                        .status())
                .isEqualTo(422);
        assertThat(pull.reviews()).isEmpty();
    }

    @Test
    void listsRealPatchesInPagesUpToThreeThousandFiles() {
        assertThat(api.get("/pulls/1/files").at("/0/patch"))
                .startsWith("@@ -7,7 +7,7 @@")
                .contains("-line 10\n+ten\n");
        Map<String, Object> files = new HashMap<>(Map.of("0.png", new byte[] {0, 1}));
        for (int i = 0; i < 3000; i++) {
            files.put("many/" + i, "same\n");
        }
        pull.push(files);
        Client.Answer first = api.get("/pulls/1/files?per_page=500");
        assertThat(first.json()).hasSize(100);
        assertThat(first.json().get(0).has("patch")).isFalse();
        assertThat(first.header("Link")).contains("page=2>; rel=\"next\"", "page=30>; rel=\"last\"");
        assertThat(api.get("/pulls/1").at("/changed_files")).isEqualTo("3002");
    }

    @Test
    void repliesAttachToTheFirstCommentOfAThreadAndReactionsCountOnce() {
        DiffComment first = pull.commentOnDiff("alice", "a.py", 10, "Why?");
        DiffComment second = first.reply("alice", "/mangchi");
        assertThat(api.post("/pulls/1/comments/" + second.id() + "/replies", "{'body':'b'}")
                        .status())
                .isEqualTo(422);
        assertThat(api.post("/pulls/1/comments/" + first.id() + "/replies", "{'body':'b'}")
                        .status())
                .isEqualTo(201);
        assertThat(api.post("/pulls/comments/" + second.id() + "/reactions", "{'content':'eyes'}")
                        .status())
                .isEqualTo(201);
        assertThat(api.post("/pulls/comments/" + second.id() + "/reactions", "{'content':'eyes'}")
                        .status())
                .isEqualTo(200);
        assertThat(second.reactions()).containsExactly("eyes");
        assertThat(api.get("/pulls/1/comments").json()).hasSize(3);
    }

    @Test
    void aWorkflowOpensPullRequestsOnlyWhereTheSettingAllows() {
        repo.commit("alice", "side", "Other", Map.of("b", "b"));
        Client workflow =
                new Client(repo.url(), github.tokens().actions(repo, "contents:write", "pull-requests: write"));
        String body = "{'title':'t','head':'side','base':'main','draft':true}";
        assertThat(workflow.post("/pulls", body).text()).contains("not permitted to create");
        repo.letActionsOpenPulls();
        String node = workflow.post("/pulls", body).at("/node_id");
        assertThat(workflow.post("/pulls", body).text()).contains("already exists");
        assertThat(workflow.get("/pulls?head=acme:side").json()).hasSize(1);
        assertThat(repo.pulls().get(1).isDraft()).isTrue();

        workflow.post(
                github.graphqlUrl(),
                "{'query':'mutation($id: ID!) { markPullRequestReadyForReview(input: {pullRequestId: $id}) { clientMutationId } }','variables':{'id':'"
                        + node + "'}}");
        assertThat(repo.pulls().get(1).isDraft()).isFalse();
        assertThat(workflow.send("PATCH", "/pulls/2", "{'state':'closed'}").at("/state"))
                .isEqualTo("closed");
        assertThat(workflow.post("/issues", "{'title':'t'}").header("X-Accepted-GitHub-Permissions"))
                .isEqualTo("issues=write");
    }

    @Test
    void issuesAreListedWithPullRequestsAndEditedInPlace() {
        assertThat(api.post("/issues", "{'title':'t','body':'one'}").at("/number"))
                .isEqualTo("2");
        api.send("PATCH", "/issues/2", "{'body':'two'}");
        assertThat(repo.issues()).singleElement().extracting(Issue::body).isEqualTo("two");
        assertThat(api.get("/issues").json()).hasSize(2);
        assertThat(api.get("/issues?creator=mangchi%5Bbot%5D").json()).hasSize(1);
        String id = api.post("/issues/1/comments", "{'body':'one'}").at("/id");
        api.send("PATCH", "/issues/comments/" + id, "{'body':'two'}");
        assertThat(pull.botComments().get(0).earlierBodies()).containsExactly("one");
        assertThat(api.get("/issues/1/comments").at("/0/body")).isEqualTo("two");
    }

    @Test
    void readsContentsBranchesCommitsAndPermissions() {
        repo.permit("maintainer", "maintain")
                .rules()
                .protect("main", "test")
                .requireChecks("main", "lint")
                .requirePullRequests("main");
        assertThat(api.get("").at("/clone_url")).isEqualTo(repo.cloneUrl());
        assertThat(api.get("/collaborators/maintainer/permission").at("/permission"))
                .isEqualTo("write");
        assertThat(api.get("/collaborators/stranger/permission").at("/permission"))
                .isEqualTo("read");
        assertThat(api.get("/contents/bin/run%20me").at("/content")).isEqualTo("ZXhpdCAwCg==\n");
        assertThat(api.get("/contents/bin").json()).hasSize(1);
        assertThat(api.get("/contents/link").at("/type")).isEqualTo("symlink");
        assertThat(api.get("/contents/lib").at("/type")).isEqualTo("submodule");
        assertThat(api.get("/branches/" + Json.escape(pull.branch())).at("/commit/sha"))
                .isEqualTo(pull.head());
        assertThat(api.get("/branches/main").at("/protection/required_status_checks/contexts/0"))
                .isEqualTo("test");
        assertThat(api.get("/branches/main/protection/required_status_checks").status())
                .isEqualTo(403);
        assertThat(api.get("/rules/branches/main").json()).hasSize(2);
        assertThat(api.get("/compare/main..." + pull.head()).at("/status")).isEqualTo("ahead");
        assertThat(api.get("/git/trees/main?recursive=1").json().get("tree")).hasSize(5);
        String merge = pull.merge("alice");
        assertThat(api.get("/commits").json()).hasSize(3);
        assertThat(api.get("/commits/" + merge).at("/files/0/filename")).isEqualTo("a.py");
        assertThat(api.get("/pulls/1").at("/merged")).isEqualTo("true");
    }

    @Test
    void aFaultHitsTheChosenCallOnly() {
        Fault fault = github.fault("POST", "/comments$").skip(1).failAfter(502);
        github.fault("POST", "/comments$").skip(2).rateLimit(429, Duration.ofSeconds(7));
        github.fault("POST", "/comments$").skip(3).runInstead(() -> pull.close("alice"));
        assertThat(api.post("/issues/1/comments", "{'body':'1'}").status()).isEqualTo(201);
        assertThat(api.post("/issues/1/comments", "{'body':'2'}").status()).isEqualTo(502);
        assertThat(api.post("/issues/1/comments", "{'body':'3'}").header("Retry-After"))
                .isEqualTo("7");
        assertThatThrownBy(() -> api.post("/issues/1/comments", "{'body':'4'}")).hasCauseInstanceOf(IOException.class);
        assertThat(pull.comments()).extracting(Comment::body).containsExactly("1", "2");
        assertThat(pull.isOpen()).isFalse();
        assertThat(fault.fired()).isEqualTo(1);
        assertThat(github.calls()).extracting(Call::status).containsExactly(201, 502, 429, 0);
    }

    @Test
    void aCallThatItDoesNotServeFailsTheTest() {
        FakeGitHub enterprise = FakeGitHub.startEnterprise();
        Repo hosted = enterprise.repo("acme/shop", Map.of("a", "a"));
        assertThat(Client.of(hosted).get("").at("/url")).endsWith("/api/v3/repos/acme/shop");
        assertThat(Client.of(hosted)
                        .get(enterprise.webUrl() + "/repos/acme/shop")
                        .status())
                .isEqualTo(404);
        assertThatThrownBy(enterprise::close).hasMessageContaining("does not serve GET /repos/acme/shop");
    }

    @Test
    void departuresFromGitHubsDescriptionAreViolations() {
        Tools.requireFullSuite();
        api.get("/pulls?stat=open");
        api.post(
                "/pulls/1/reviews",
                "{'event':'COMMENT','body':'b','comments':[{'path':'a.py','body':'b','line':'10'}]}");
        assertThat(github.takeViolations())
                .satisfiesExactly(
                        it -> assertThat(it).contains("unknown query parameter stat"),
                        it -> assertThat(it).contains("/comments/0/line"));
        assertThat(OpenApi.violations(
                        "/repos/{owner}/{repo}",
                        github.calls().get(0),
                        Response.ok(repo.json().without("clone_url"))))
                .anyMatch(it -> it.contains("clone_url"));
    }
}
