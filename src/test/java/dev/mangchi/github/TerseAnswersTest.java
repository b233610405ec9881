package dev.mangchi.github;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.report.Outgoing;
import java.io.IOException;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Answers that GitHub's description allows and the fake never gives. */
class TerseAnswersTest {
    @Test
    void aWorkflowsPathMayEndInItsRef() throws IOException {
        String runs =
                "{\"workflow_runs\":[{\"path\":\".github/workflows/ci.yml@main\",\"name\":null,\"status\":null}]}";
        try (LocalServer server = new LocalServer(exchange -> LocalServer.reply(exchange, 200, runs))) {
            assertThat(repo(server).workflows().runsOf("abc"))
                    .containsExactly(new Workflows.Run(0, "", ".github/workflows/ci.yml", "", 0, "", ""));
        }
    }

    @ParameterizedTest
    @CsvSource({"200, '\"never\"', true", "200, '\"always\"', false", "200, null, false", "403, null, false"})
    void aRuleForbidsABranchOnlyIfTheTokenIsKnownNotToBypassIt(int status, String bypass, boolean forbidden)
            throws IOException {
        try (LocalServer server = new LocalServer(exchange -> {
            if (exchange.getRequestURI().getPath().endsWith("/rulesets/7")) {
                LocalServer.reply(exchange, status, "{\"current_user_can_bypass\":" + bypass + "}");
            } else {
                LocalServer.reply(exchange, 200, "[{\"type\":\"creation\",\"ruleset_id\":7}]");
            }
        })) {
            assertThat(repo(server).rules().forbidCreating("mangchi/pr-1/a")).isEqualTo(forbidden);
        }
    }

    @ParameterizedTest
    @CsvSource({"acme/shop, false", "bob/shop, true"})
    void aPullRequestMayOnlyNameItsRepositories(String head, boolean fork) throws IOException {
        String pull = """
                {"head":{"repo":{"full_name":"%s"}},"base":{"repo":{"full_name":"acme/shop"}}}""".formatted(head);
        try (LocalServer server = new LocalServer(exchange -> LocalServer.reply(
                exchange,
                200,
                exchange.getRequestURI().getPath().endsWith("/pulls/1") ? pull : "{\"clone_url\":\"there\"}"))) {
            Repo repo = repo(server);
            assertThat(repo.pulls().get(1).fork()).isEqualTo(fork);
            assertThat(repo.info().cloneUrl()).isEqualTo("there");
        }
    }

    @Test
    void aNewCommentIsNotEditedThoughItsAnswerHasNoBody() throws IOException {
        try (LocalServer server = new LocalServer(exchange -> {
            switch (exchange.getRequestMethod()) {
                case "GET" -> LocalServer.reply(exchange, 200, "[]");
                case "POST" -> LocalServer.reply(exchange, 201, "{\"id\":6}");
                default -> LocalServer.reply(exchange, 404, "{}");
            }
        })) {
            assertThat(repo(server)
                            .comments()
                            .upsert(1, Marker.of("progress", "a"), Outgoing.plain("Hi"))
                            .id())
                    .isEqualTo(6);
        }
    }

    private static Repo repo(LocalServer server) {
        return new GitHub(server.uri(), () -> "made-up", Clock.systemUTC()).repo("acme/shop", Identity.ACTIONS);
    }
}
