package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Clock;

/**
 * An App that was just registered from a manifest.
 *
 * @param webhookSecret empty when GitHub gave none
 */
public record NewApp(long id, String slug, String htmlUrl, String privateKeyPem, String webhookSecret) {
    /** Trades the code that GitHub sent back, which works once and for an hour. */
    public static NewApp fromManifestCode(URI api, String code, Clock clock) {
        JsonNode app = new GitHub(api, Credentials.NONE, clock)
                .api("/app-manifests/")
                .post(Api.encode(code) + "/conversions", null);
        return new NewApp(
                app.path("id").asLong(),
                Json.text(app, "/slug"),
                Json.text(app, "/html_url"),
                Json.text(app, "/pem"),
                Json.text(app, "/webhook_secret"));
    }

    @Override
    public String toString() {
        return "App " + slug;
    }
}
