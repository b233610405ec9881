package dev.mangchi.app.web;

import dev.mangchi.app.settings.AppCredentials;
import io.quarkiverse.githubapp.Credentials;
import io.quarkus.arc.Unremovable;
import io.quarkus.credentials.CredentialsProvider;
import jakarta.inject.Singleton;
import java.util.Map;

/** Hands the extension its secrets directly. As configuration, a dollar sign in one would be expanded. */
@Singleton
@Unremovable
class AppSecrets implements CredentialsProvider {
    @Override
    public Map<String, String> getCredentials(String name) {
        AppCredentials app = WebServer.credentials();
        return Map.of(Credentials.PRIVATE_KEY, app.pem(), Credentials.WEBHOOK_SECRET, app.webhookSecret());
    }
}
