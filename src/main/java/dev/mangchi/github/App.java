package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.security.PrivateKey;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The GitHub App itself. Keep one for the life of the service: it holds the installations' tokens. */
public final class App {
    private final URI address;
    private final Clock clock;
    private final Api api;
    private final Map<Long, InstallationTokens> tokens = new ConcurrentHashMap<>();

    /** The owner is a user's or an organisation's login, or an enterprise's slug. */
    public record Profile(Identity identity, String owner, String htmlUrl) {}

    public record Installation(long id, String owner, boolean suspended) {}

    /** One attempt to deliver an event. Attempts at the same event share the GUID. */
    public record Delivery(long id, String guid, String event, String action, Instant time, boolean succeeded) {}

    public App(URI address, long appId, PrivateKey key, Clock clock) {
        this.address = address;
        this.clock = clock;
        this.api = new GitHub(address, new AppJwt(appId, key, clock), clock).api("/app");
    }

    public Profile profile() {
        JsonNode app = api.get("");
        return new Profile(
                Identity.ofApp(Json.text(app, "/slug"), app.path("id").asLong()),
                name(app.path("owner")),
                Json.text(app, "/html_url"));
    }

    public List<Installation> installations() {
        return api.list("/installations")
                .map(installation -> new Installation(
                        installation.path("id").asLong(),
                        name(installation.path("account")),
                        installation.hasNonNull("suspended_at")))
                .toList();
    }

    /** Makes no call. Tokens are minted when needed, and again before they expire. */
    public GitHub installation(long id) {
        return installation(id, () -> {});
    }

    /** The guard runs before every request, Git's too, and stops it by throwing. */
    public GitHub installation(long id, Runnable beforeEachCall) {
        Credentials minted = tokens.computeIfAbsent(id, key -> new InstallationTokens(api, key, clock));
        Credentials guarded = new Credentials() {
            @Override
            public String token() {
                beforeEachCall.run();
                return minted.token();
            }

            @Override
            public void refused(String token) {
                minted.refused(token);
            }
        };
        return new GitHub(address, guarded, clock);
    }

    /** Newest first. */
    public List<Delivery> deliveriesSince(Instant time) {
        return api.list("/hook/deliveries")
                .map(attempt -> new Delivery(
                        attempt.path("id").asLong(),
                        Json.text(attempt, "/guid"),
                        Json.text(attempt, "/event"),
                        Json.text(attempt, "/action"),
                        Json.time(attempt, "/delivered_at"),
                        attempt.path("status_code").asInt() / 100 == 2))
                .takeWhile(attempt -> !attempt.time().isBefore(time))
                .toList();
    }

    public void redeliver(long deliveryId) {
        api.post("/hook/deliveries/" + deliveryId + "/attempts", null);
    }

    private static String name(JsonNode account) {
        return Json.text(account, account.has("login") ? "/login" : "/slug");
    }
}
