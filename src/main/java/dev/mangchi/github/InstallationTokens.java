package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** One installation's token, minted again shortly before it expires or when GitHub refuses it. */
final class InstallationTokens implements Credentials {
    private static final Duration MARGIN = Duration.ofMinutes(5);

    private final Api app;
    private final long installation;
    private final Clock clock;
    private String current = "";
    private Instant goodUntil = Instant.MIN;

    InstallationTokens(Api app, long installation, Clock clock) {
        this.app = app;
        this.installation = installation;
        this.clock = clock;
    }

    @Override
    public synchronized String token() {
        if (!clock.instant().isBefore(goodUntil)) {
            JsonNode minted = app.post("/installations/" + installation + "/access_tokens", Json.object());
            current = Json.text(minted, "/token");
            goodUntil = Json.time(minted, "/expires_at").minus(MARGIN);
        }
        return current;
    }

    @Override
    public synchronized void refused(String token) {
        if (token.equals(current)) {
            goodUntil = Instant.MIN;
        }
    }
}
