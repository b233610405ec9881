package dev.mangchi.github;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.githubapp.runtime.config.PrivateKeyConverter;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AppTest extends OnFakeGitHub {
    private final App app = new App(
            URI.create(fake.apiUrl()),
            bot.appId(),
            new PrivateKeyConverter().convert(fake.app().privateKey()),
            clock);

    @Test
    void itKnowsItselfAndWhereItIsInstalled() {
        assertThat(app.profile().identity()).isEqualTo(bot);
        assertThat(app.profile().owner()).isEqualTo("acme");
        assertThat(app.installations())
                .containsExactly(new App.Installation(shop.installation().id(), "acme", false));
        assertThat(installation().installationRepositories())
                .extracting(RepoInfo::fullName)
                .containsExactly("acme/shop");
    }

    @Test
    void aTokenIsKeptUntilItAgesOrIsRefused() {
        fake.clock(clock);
        Repo longJob = installation().repo("acme/shop", bot);
        longJob.canWrite("alice");
        installation().installationRepositories();
        assertThat(fake.calls("POST", "access_tokens")).hasSize(1);

        clock.advance(Duration.ofMinutes(58));
        longJob.canWrite("alice");
        assertThat(fake.calls("POST", "access_tokens")).hasSize(2);

        fake.tokens().expireAll();
        longJob.issues().upsert(Marker.of("test", ""), words("t"), words("b"));
        assertThat(fake.calls("POST", "access_tokens")).hasSize(3);
        assertThat(shop.issues()).hasSize(1);
    }

    @Test
    void aLostDeliveryIsListedAndSentAgain() throws IOException {
        var pull = shop.openPull("alice", "feature", Map.of("b.py", "b\n"));
        try (var receiver = new LocalServer(exchange -> LocalServer.reply(exchange, 200, ""))) {
            fake.webhooks().awaitIdle();
            fake.webhooks().to(receiver.uri().toString());
            fake.webhooks().lose(delivery -> true);
            String guid = pull.comment("alice", "/mangchi").delivery().guid();
            fake.webhooks().lose(delivery -> false);
            App.Delivery lost =
                    app.deliveriesSince(clock.instant().minusSeconds(60)).get(0);
            assertThat(lost.guid()).isEqualTo(guid);
            assertThat(lost.succeeded()).isFalse();

            app.redeliver(lost.id());
            fake.webhooks().awaitIdle();

            assertThat(app.deliveriesSince(clock.instant().minusSeconds(60))
                            .get(0)
                            .succeeded())
                    .isTrue();
            assertThat(app.deliveriesSince(clock.instant().plusSeconds(3600))).isEmpty();
        }
    }

    @Test
    void aManifestsCodeIsTradedAndNeverQuoted() throws IOException {
        String created = "{\"id\":7,\"slug\":\"bot\",\"html_url\":\"u\",\"pem\":\"KEY\",\"webhook_secret\":null}";
        try (var server = new LocalServer(exchange -> LocalServer.reply(exchange, 201, created))) {
            NewApp registered = NewApp.fromManifestCode(server.uri(), "code", clock);
            assertThat(registered).isEqualTo(new NewApp(7, "bot", "u", "KEY", ""));
            assertThat(registered.toString()).doesNotContain("KEY");
        }
        assertThatThrownBy(() -> NewApp.fromManifestCode(URI.create(fake.apiUrl()), "usedup", clock))
                .isInstanceOf(RejectedException.class)
                .hasMessageNotContaining("usedup");
    }

    @Test
    void aGuardStopsACallBeforeItIsSent() {
        GitHub guarded = app.installation(shop.installation().id(), () -> {
            throw new IllegalStateException("lost");
        });

        assertThatThrownBy(guarded::installationRepositories).hasMessage("lost");
        assertThat(fake.calls()).isEmpty();
    }

    private GitHub installation() {
        return app.installation(shop.installation().id());
    }
}
