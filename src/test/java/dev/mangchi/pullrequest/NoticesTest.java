package dev.mangchi.pullrequest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.kit.Tools;
import dev.mangchi.pullrequest.Notice.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NoticesTest {
    @Test
    void readsEveryExampleThatGitHubPublishes() throws IOException {
        JsonNode events = new ObjectMapper()
                .readTree(Tools.npm("@octokit/webhooks-examples/api.github.com/index.json")
                        .toFile());
        List<Notice> notices = new ArrayList<>();
        for (JsonNode event : events) {
            for (JsonNode payload : event.path("examples")) {
                for (String post : List.of("comment", "review")) {
                    if (payload.path(post) instanceof ObjectNode written) {
                        written.put("body", "/mangchi a.py");
                    }
                }
                if (payload.path("issue") instanceof ObjectNode issue) {
                    issue.putObject("pull_request");
                }
                Notices.read(event.path("name").asText(), "guid", payload.toString())
                        .ifPresent(notices::add);
            }
        }
        assertThat(notices.stream().map(Notice::kind).distinct())
                .containsExactlyInAnyOrder(
                        Kind.CONVERSATION_COMMAND,
                        Kind.DIFF_COMMAND,
                        Kind.REVIEW_COMMAND,
                        Kind.CHECKS_CHANGED,
                        Kind.CLOSED,
                        Kind.PUSHED);
        assertThat(notices).allSatisfy(notice -> {
            assertThat(Notice.fromJson(notice.toJson())).isEqualTo(notice);
            assertThat(notice.repository()).contains("/");
            assertThat(notice.text() + notice.commit()).matches("a\\.py|[0-9a-f]{40}");
            assertThat(notice.pullRequest() == 0).isEqualTo(notice.kind() == Kind.CHECKS_CHANGED);
        });
    }

    @Test
    void itsOwnCheckRunsWakeNothing() {
        String payload = """
                {"action": "completed", "repository": {"full_name": "acme/shop"},
                 "check_run": {"head_sha": "abc", "external_id": "%s"}}""";
        assertThat(Notices.read("check_run", "1", payload.formatted("mangchi:1:f00:a-py")))
                .isEmpty();
        assertThat(Notices.read("check_run", "1", payload.formatted("build-7")))
                .map(Notice::commit)
                .contains("abc");
    }

    @Test
    void anOddPayloadIsNothingAndOneThatIsNotJsonIsRefused() {
        List.of("", "null", "[]", "{\"action\": \"created\", \"issue\": {\"pull_request\": {}}, \"comment\": null}")
                .forEach(payload ->
                        assertThat(Notices.read("issue_comment", "1", payload)).isEmpty());
        assertThatThrownBy(() -> Notices.read("status", "1", "{")).isInstanceOf(IllegalArgumentException.class);
    }
}
