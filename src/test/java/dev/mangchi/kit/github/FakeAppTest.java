package dev.mangchi.kit.github;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Tools;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class FakeAppTest extends FakeGitHubCase {
    private final Client app = new Client(github.apiUrl(), github.app().jwt());

    @Test
    void onlyAFreshJwtOfTheAppsKeyIsTheApp() {
        Instant now = Instant.now();
        github.app().ownedBy("operator");
        assertThat(app.get("/app").at("/owner/login")).isEqualTo("operator");
        assertThat(app.get("/app/installations").at("/0/id"))
                .isEqualTo(String.valueOf(repo.installation().id()));
        assertThat(List.of(
                        AppKey.jwt(now, now.plusSeconds(900)),
                        AppKey.jwt(now.minusSeconds(90), now.minusSeconds(1)),
                        app.token().replaceFirst("\\.[^.]{8}([^.]+)$", ".AAAAAAAA$1"),
                        repo.token(),
                        github.tokens().actions(repo)))
                .allSatisfy(token -> assertThat(
                                new Client(github.apiUrl(), token).get("/app").status())
                        .isEqualTo(401));
    }

    @Test
    void installationTokensAreScopedAndExpire() {
        github.repo("acme/secret", Map.of("a", "a")).makePrivate();
        String mint = "/app/installations/" + repo.installation().id() + "/access_tokens";
        assertThat(app.post(mint, "{'permissions':{'workflows':'write'}}").status())
                .isEqualTo(422);
        Client narrow = new Client(
                github.apiUrl(),
                app.post(mint, "{'repositories':['shop'],'permissions':{'contents':'read'}}")
                        .at("/token"));
        assertThat(narrow.get("/installation/repositories").at("/total_count")).isEqualTo("1");
        assertThat(narrow.get("/repos/acme/secret").status()).isEqualTo(404);
        assertThat(narrow.get("/repos/acme/shop/pulls/1").status()).isEqualTo(403);
        assertThat(narrow.get("/user").status()).isEqualTo(403);
        assertThat(narrow.get("/users/mangchi%5Bbot%5D").at("/type")).isEqualTo("Bot");
        assertThat(narrow.get("/rate_limit").status()).isEqualTo(200);
        github.clock(Clock.offset(Clock.systemUTC(), Duration.ofMinutes(61)));
        assertThat(narrow.get("/rate_limit").status()).isEqualTo(401);
    }

    @Test
    void aMissedDeliveryIsListedAndRedeliveredUnderItsGuid() {
        List<String> received = new CopyOnWriteArrayList<>();
        github.webhooks().to(github.listen(exchange -> {
            try (exchange) {
                received.add(exchange.getRequestHeaders().getFirst("X-GitHub-Delivery") + " "
                        + exchange.getRequestHeaders().getFirst("X-Hub-Signature-256"));
                Response.empty(200).send(exchange);
            }
        }));
        github.webhooks().lose(delivery -> true);
        Delivery missed = pull.comment("alice", "/mangchi a.py").delivery();
        github.webhooks().lose(delivery -> false);
        assertThat(pull.review("alice", "Fine").delivery().status()).isEqualTo(200);

        String next = app.get("/app/hook/deliveries?per_page=1").header("Link").replaceAll("<(.*)>.*", "$1");
        String attempt = "/app/hook/deliveries/" + app.get(next).at("/0/id");
        assertThat(app.get(attempt).at("/status_code")).isEqualTo("0");
        assertThat(app.post(attempt + "/attempts", "").status()).isEqualTo(202);
        github.webhooks().awaitIdle();
        assertThat(received).last().isEqualTo(missed.guid() + " " + missed.signature(App.WEBHOOK_SECRET));
    }

    @Test
    void payloadsAreLaidOverGitHubsExamples() {
        Tools.requireFullSuite();
        assertThat(pull.comment("alice", "Hi")
                        .delivery()
                        .payload()
                        .at("/issue/pull_request/url")
                        .asText())
                .isEqualTo(pull.url());
        Delivery onIssue =
                repo.openIssue("alice", "t", "").comment("alice", "Hi").delivery();
        assertThat(onIssue.payload().get("issue").has("pull_request")).isFalse();
        assertThat(github.webhooks()
                        .last("pull_request")
                        .payload()
                        .get("pull_request")
                        .has("requested_reviewers"))
                .as("a field that only the example has")
                .isTrue();
    }

    @Test
    void aManifestRegistersTheAppOnce() {
        Client browser = new Client(github.webUrl(), "");
        assertThat(browser.post("/settings/apps/new", manifest("http://localhost:8080/webhook"))
                        .status())
                .isEqualTo(422);
        String code = browser.post(
                        "/organizations/corp/settings/apps/new?state=s", manifest("https://bot.example/webhook"))
                .text()
                .replaceAll(".*value=\"(\\w+)\".*", "$1");
        assertThat(browser.post("/settings/apps/manifest", "code=" + code).header("Location"))
                .isEqualTo("http://localhost/back?code=" + code + "&state=s");
        Client.Answer created = browser.post("/app-manifests/" + code + "/conversions", "");
        assertThat(created.at("/pem")).isEqualTo(github.app().privateKey());
        assertThat(created.at("/owner/login")).isEqualTo("corp");
        assertThat(browser.post("/app-manifests/" + code + "/conversions", "").status())
                .isEqualTo(404);
        assertThat(Client.of(repo).get("/pulls/1").status())
                .as("the manifest asked for no such permission")
                .isEqualTo(403);
    }

    private static String manifest(String hook) {
        return "manifest="
                + URLEncoder.encode(
                        Json.obj(
                                        "url",
                                        "https://bot.example",
                                        "redirect_url",
                                        "http://localhost/back",
                                        "hook_attributes",
                                        Json.obj("url", hook))
                                .toString(),
                        StandardCharsets.UTF_8);
    }
}
