package dev.mangchi.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mangchi.kit.Tools;
import dev.mangchi.kit.github.App;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.service.AuthPull;
import dev.mangchi.kit.service.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From no credentials to a review, through a real browser. It leaves its screenshots in {@code target/screenshots}. */
class SetupPageIT {
    @TempDir
    Path folder;

    @Test
    void registersTheAppAndServesWithoutASecondCommand() throws Exception {
        Path playwright = Tools.npm("playwright-core");
        try (FakeGitHub github = FakeGitHub.startEnterprise();
                FakeModels models = FakeModels.start(AuthPull::answer);
                ServiceProcess service = new ServiceProcess(github, models, folder)
                        .without("MANGCHI_APP_ID", "MANGCHI_WEBHOOK_SECRET", "MANGCHI_PRIVATE_KEY")) {
            service.launch().awaitLog("THIS-HOST");
            String link = Pattern.compile("http://127\\S+token=\\w+")
                    .matcher(service.log())
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group();

            String lastPage = browse(playwright, link);

            assertThat(lastPage).contains("mangchi-octo-org is registered", "/apps/mangchi-octo-org/installations/new");
            JsonNode manifest = github.app().manifest().orElseThrow();
            assertThat(manifest.at("/hook_attributes/url").asText()).isEqualTo("https://mangchi.example.com/webhook");
            assertThat(manifest.path("public").asBoolean(true)).isFalse();
            assertThat(PosixFilePermissions.toString(
                            Files.getPosixFilePermissions(service.dataFolder().resolve("github-app.env"))))
                    .isEqualTo("rw-------");

            service.awaitListening();
            github.webhooks().to(service.webhookUrl());
            // The fake now grants only what the manifest asked for.
            AuthPull auth = AuthPull.openWithCi(github, "octo-org/shop");
            auth.command("--gate");
            service.awaitIdle();
            auth.assertDelivered();

            service.restart();
            assertThat(service.log()).containsOnlyOnce("token=").doesNotContain(App.WEBHOOK_SECRET, "PRIVATE KEY");
        }
    }

    private String browse(Path playwright, String link) throws IOException, InterruptedException {
        Path screenshots = Files.createDirectories(Path.of("target", "screenshots"));
        ProcessBuilder builder = new ProcessBuilder(
                        "node",
                        "src/test/resources/setup/register.js",
                        playwright.toString(),
                        link,
                        screenshots.toString())
                .redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().putAll(Map.of("PATH", System.getenv("PATH"), "HOME", folder.toString()));
        Process browser = builder.start();
        String output = new String(browser.getInputStream().readAllBytes(), UTF_8);
        assertThat(browser.waitFor()).as(output).isZero();
        return output;
    }
}
