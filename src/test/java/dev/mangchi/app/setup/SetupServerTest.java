package dev.mangchi.app.setup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.app.settings.SavedCredentials;
import dev.mangchi.app.settings.Settings;
import dev.mangchi.kit.github.App;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.service.Ports;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetupServerTest {
    @AutoClose
    private final FakeGitHub github = FakeGitHub.start();

    @AutoClose
    private SetupServer server;

    @TempDir
    Path folder;

    private final HttpClient operator = browser();
    private Settings settings;
    private String home;

    @BeforeEach
    void start() {
        settings = Settings.read(Map.of(
                "MANGCHI_PORT", String.valueOf(Ports.free()),
                "MANGCHI_DATA_DIR", folder.toString(),
                "MANGCHI_GITHUB_API_URL", github.apiUrl()));
        server = new SetupServer(settings, "Set OPENAI_API_KEY.", Clock.systemUTC());
        home = "http://127.0.0.1:" + settings.port();
    }

    @Test
    void theLinkAdmitsOneBrowser() {
        HttpClient stranger = browser();
        assertThat(get(stranger, home + "/").statusCode()).isEqualTo(403);
        assertThat(get(stranger, home + "/setup?token=guess").statusCode()).isEqualTo(403);

        assertThat(get(operator, server.link()).body()).contains("Step 1 of 3");

        assertThat(get(operator, server.link()).statusCode()).isEqualTo(200);
        assertThat(get(stranger, server.link()).statusCode()).isEqualTo(403);
        assertThat(post(stranger, home + "/review", "address=https://x.example").statusCode())
                .isEqualTo(403);
    }

    @Test
    void whatWasTypedWrongComesBackAsText() {
        get(operator, server.link());

        HttpResponse<String> page =
                post(operator, home + "/review", "address=https://x.example&organization=" + encode("\"><b>a/b"));

        assertThat(page.statusCode()).isEqualTo(400);
        assertThat(page.body()).contains("as it stands in its address", "&quot;&gt;&lt;b&gt;a/b");
    }

    @Test
    void anAnswerWithAnotherStateIsNotTraded() {
        get(operator, server.link());

        assertThat(get(operator, home + "/registered?code=c&state=forged").statusCode())
                .isEqualTo(400);
        assertThat(github.calls()).isEmpty();
    }

    @Test
    void aReloadFinishesAfterGitHubOrTheDiskFailed() throws IOException {
        Path file = new SavedCredentials(settings.data()).file();
        Path inTheWay = Files.createDirectories(file.resolve("in-the-way"));
        github.fault("POST", "/conversions$").fail(502);
        HttpResponse<String> outage = createForOwnAccount();
        assertThat(outage.body()).contains("Reload this page");

        assertThat(get(operator, outage.uri().toString()).body()).contains("Cannot write");
        Files.delete(inTheWay);
        Files.delete(file);

        assertThat(get(operator, outage.uri().toString()).body())
                .contains("mangchi is registered", "The service cannot start yet. Set OPENAI_API_KEY.");
        assertThat(server.awaitRegistration().appId()).isEqualTo(App.ID);
        assertThat(file).content().contains(App.WEBHOOK_SECRET);
        assertThat(github.app().manifest().orElseThrow().path("public").asBoolean())
                .isTrue();
    }

    private HttpResponse<String> createForOwnAccount() {
        get(operator, server.link());
        String review = post(operator, home + "/review", "address=https://x.example/webhook&public=on")
                .body();
        assertThat(attribute(review, "action")).startsWith(github.webUrl() + "/settings/apps/new?state=");
        String confirm = post(operator, attribute(review, "action"), "manifest=" + encode(attribute(review, "value")))
                .body();
        return post(operator, github.webUrl() + attribute(confirm, "action"), "code=" + attribute(confirm, "value"));
    }

    private static String attribute(String html, String name) {
        Matcher found = Pattern.compile(" " + name + "=\"([^\"]*)\"").matcher(html);
        assertThat(found.find()).as(html).isTrue();
        return found.group(1).replace("&quot;", "\"").replace("&#x3D;", "=").replace("&#x60;", "`");
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    private static HttpClient browser() {
        return HttpClient.newBuilder()
                .cookieHandler(new CookieManager())
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build();
    }

    private static HttpResponse<String> get(HttpClient browser, String url) {
        return send(browser, HttpRequest.newBuilder(URI.create(url)));
    }

    private static HttpResponse<String> post(HttpClient browser, String url, String form) {
        return send(browser, HttpRequest.newBuilder(URI.create(url)).POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    private static HttpResponse<String> send(HttpClient browser, HttpRequest.Builder request) {
        return browser.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }
}
