package dev.mangchi.app.settings;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.app.database.DatabaseAddress;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private static String pem;

    @TempDir
    Path folder;

    @BeforeAll
    static void makeKey() {
        try (FakeGitHub github = FakeGitHub.start()) {
            pem = github.app().privateKey();
        }
    }

    @Test
    void emptyVariablesAndKubernetesServiceLinksGiveTheDefaults() {
        Settings settings =
                Settings.read(Map.of("HOME", "/home/me", "MANGCHI_WORKERS", " ", "MANGCHI_PORT", "tcp://10.0.0.1:80"));

        assertThat(settings.port()).isEqualTo(8080);
        assertThat(settings.workers()).isEqualTo(4);
        assertThat(settings.database())
                .isEqualTo(new DatabaseAddress.Sqlite(Path.of("/home/me/.local/share/mangchi/mangchi.db")));
        assertThat(settings.github().web()).isEqualTo("https://github.com");
        assertThat(settings.allowedOwners()).isEmpty();
        assertThat(settings.dailyTokens()).isEmpty();
    }

    @Test
    void readsValuesAsPeopleWriteThem() {
        Settings settings = Settings.read(Map.of(
                "MANGCHI_DAILY_TOKENS", "2,000,000\r",
                "MANGCHI_ALLOWED_OWNERS", "\"Acme, @alice_emu  bob,\"",
                "MANGCHI_RUNNER", "Container"));

        assertThat(settings.dailyTokens()).contains(2_000_000L);
        assertThat(settings.allowedOwners()).containsOnly("acme", "alice_emu", "bob");
        assertThat(settings.runner()).isEqualTo(Settings.RunnerChoice.CONTAINER);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            https://ghe.example/api/v3/ | https://ghe.example/api/v3 | https://ghe.example
            https://api.octo.ghe.com    | https://api.octo.ghe.com   | https://octo.ghe.com
            https://github.com          | https://api.github.com     | https://github.com
            """)
    void findsGitHubsPagesFromItsApi(String given, String api, String web) {
        assertThat(GitHubAddress.parse(given)).isEqualTo(new GitHubAddress(api, web));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MANGCHI_PORT              | 70000                   | from 1 to 65535
            MANGCHI_WORKERS           | 0                       | from 1 to 500
            MANGCHI_DAILY_TOKENS      | 1.5M                    | of 1 or more
            MANGCHI_DAILY_TOKENS      | 99999999999999999999999 | of 1 or more
            MANGCHI_HEARTBEAT_SECONDS | 10s                     | from 1 to 600
            MANGCHI_SHUTDOWN_SECONDS  | -1                      | from 1 to 3600
            MANGCHI_RUNNER            | docker                  | container or local
            MANGCHI_ALLOWED_OWNERS    | acme/shop               | users and organisations
            MANGCHI_ALLOWED_OWNERS    | ,                       | users and organisations
            MANGCHI_GITHUB_API_URL    | ghe.example             | https://HOST/api/v3
            """)
    void namesABadVariableAndItsCure(String variable, String value, String cure) {
        assertThatThrownBy(() -> Settings.read(Map.of(variable, value)))
                .isInstanceOf(RefusalException.class)
                .hasMessageStartingWith(variable)
                .hasMessageContaining(cure);
    }

    @Test
    void takesAKeyHoweverItWasPasted() throws IOException {
        AppCredentials clean = read("MANGCHI_PRIVATE_KEY", pem);
        String pkcs8 = "-----BEGIN PRIVATE KEY-----\n"
                + Base64.getMimeEncoder().encodeToString(clean.privateKey().getEncoded())
                + "\n-----END PRIVATE KEY-----";
        Path utf16 = Files.writeString(folder.resolve("key.pem"), pem.replace("\n", "\r\n"), UTF_16);

        for (String pasted : List.of(pem.replace("\n", "\\n"), pem.replace("\n", " "), '"' + pem + '"', pkcs8)) {
            assertThat(read("MANGCHI_PRIVATE_KEY", pasted).privateKey()).isEqualTo(clean.privateKey());
        }
        assertThat(read("MANGCHI_PRIVATE_KEY_FILE", utf16.toString())).isEqualTo(clean);
        assertThat(clean).hasToString("App 12");
    }

    @Test
    void refusesBadCredentialsWithoutShowingThem() {
        String line = pem.lines().toList().get(3);
        Map<List<String>, String> cures = Map.of(
                List.of("MANGCHI_PRIVATE_KEY", pem.replace(line, "")), "not a whole, unencrypted RSA private key",
                List.of("MANGCHI_PRIVATE_KEY", line), "from BEGIN to END",
                List.of("MANGCHI_PRIVATE_KEY", "app.pem"), "put it in MANGCHI_PRIVATE_KEY_FILE",
                List.of("MANGCHI_PRIVATE_KEY_FILE", pem), "put it in MANGCHI_PRIVATE_KEY.",
                List.of("MANGCHI_PRIVATE_KEY_FILE", folder.resolve("none.pem").toString()), "this user can read",
                List.of("MANGCHI_PRIVATE_KEY", ""), "MANGCHI_PRIVATE_KEY_FILE is not set",
                List.of("MANGCHI_WEBHOOK_SECRET", ""), "MANGCHI_WEBHOOK_SECRET is not set",
                List.of("MANGCHI_APP_ID", "Iv23clientId"), "calls App ID");

        cures.forEach((variable, cure) -> assertThatThrownBy(() -> read(variable.get(0), variable.get(1)))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(cure)
                .hasMessageNotContaining(line));
    }

    @Test
    void savedCredentialsComeBackUnlessTheEnvironmentNamesAnApp() throws IOException {
        SavedCredentials saved = new SavedCredentials(new DataFolder(folder));
        AppCredentials app = read("MANGCHI_PRIVATE_KEY", pem);
        saved.save(app, GitHubAddress.parse("https://ghe.example/api/v3"));

        Map<String, String> restored = saved.addTo(Map.of());

        assertThat(AppCredentials.read(restored)).contains(app);
        assertThat(Settings.read(restored).github().web()).isEqualTo("https://ghe.example");
        assertThat(saved.addTo(Map.of("MANGCHI_APP_ID", "13"))).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"MANGCHI_CREDENTIALS_FORMAT=2, newer mangchi", "MANGCHI_APP_ID=12, is damaged", "'', is damaged"})
    void savedCredentialsThatCannotBeUsedAreLeftAlone(String content, String complaint) throws IOException {
        SavedCredentials saved = new SavedCredentials(new DataFolder(folder));
        Files.writeString(saved.file(), content);

        assertThatThrownBy(() -> saved.addTo(Map.of())).hasMessageContaining(complaint);
        assertThat(saved.file()).hasContent(content);
    }

    private static AppCredentials read(String variable, String value) {
        Map<String, String> environment = new HashMap<>(Map.of("MANGCHI_APP_ID", "12", "MANGCHI_WEBHOOK_SECRET", "s"));
        environment.put(variable, value);
        return AppCredentials.read(environment).orElseThrow();
    }
}
