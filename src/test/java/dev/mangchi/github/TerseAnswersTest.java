package dev.mangchi.github;

import static org.assertj.core.api.Assertions.assertThat;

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

    private static Repo repo(LocalServer server) {
        return new GitHub(server.uri(), () -> "made-up", Clock.systemUTC()).repo("acme/shop", Identity.ACTIONS);
    }
}
