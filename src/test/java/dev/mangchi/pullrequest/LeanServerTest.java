package dev.mangchi.pullrequest;

import static dev.mangchi.pullrequest.Scripts.FIXED;
import static dev.mangchi.pullrequest.Scripts.PATH;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import dev.mangchi.github.LocalServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An older server, or a token with fewer rights, still gets its commit and its review. */
class LeanServerTest extends Stage {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<String> OPTIONAL = List.of(
            "draft merged_at patch archived output check_suite app external_id submitted_at updated_at".split(" ", -1));

    private final HttpClient client = HttpClient.newHttpClient();

    @ParameterizedTest
    @ValueSource(ints = {403, 404})
    void withoutItsOptionalEndpoints(int status) {
        String optional = ".*/(rules/.*|rulesets/.*|branches/.*|actions/.*|reactions|check-runs|graphql)";
        github.fault(call -> call.path().matches(optional)).always().fail(status, "No");

        say("/mangchi --apply=original");

        assertDelivered();
        assertThat(lastReply()).as("in place of the check run").contains("Converged");
    }

    @ParameterizedTest
    @ValueSource(ints = {404, 422})
    void withoutThePullRequestsDiff(int status) {
        github.fault("GET", "/files$").always().fail(status, "Sorry, this diff is taking too long to generate.");
        say("/mangchi src/price.py --apply=original");
        assertDelivered();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withOptionalFieldsMissingOrNull(boolean asNull) throws IOException {
        String token =
                github.tokens().actions(repo, "contents:write", "pull-requests:write", "issues:write", "checks:write");
        try (LocalServer lean = new LocalServer(exchange -> relay(exchange, token, asNull))) {
            host.becomeWorkflow(lean.uri().toString(), () -> token);
            say("/mangchi --apply=original");
        }
        assertDelivered();
        assertThat(check().isCompleted()).isTrue();
    }

    private void assertDelivered() {
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(FIXED);
        assertThat(repo.text(RECORDS, RECORD + "updated.py")).isEqualTo(FIXED);
        assertThat(review().body()).contains("**Applied**");
    }

    private void relay(HttpExchange exchange, String token, boolean asNull) throws IOException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(github.apiUrl() + exchange.getRequestURI()))
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/json")
                .method(
                        exchange.getRequestMethod(),
                        HttpRequest.BodyPublishers.ofByteArray(
                                exchange.getRequestBody().readAllBytes()))
                .build();
        HttpResponse<byte[]> answer = client.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
                .join();
        JsonNode body = JSON.readTree(answer.body());
        thin(body, asNull);
        LocalServer.reply(exchange, answer.statusCode(), body.toString());
    }

    private static void thin(JsonNode node, boolean asNull) {
        if (node instanceof ObjectNode object) {
            if (asNull) {
                OPTIONAL.stream().filter(object::has).forEach(object::putNull);
            } else {
                object.remove(OPTIONAL);
            }
        }
        node.forEach(child -> thin(child, asNull));
    }
}
