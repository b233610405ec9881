package dev.mangchi.app.settings;

import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Variables;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/** The file that the set-up page leaves. It is a list of variables, so that Docker and other nodes can take it as is. */
public final class SavedCredentials {
    private static final String FORMAT = "MANGCHI_CREDENTIALS_FORMAT";

    private final DataFolder folder;

    public SavedCredentials(DataFolder folder) {
        this.folder = folder;
    }

    public Path file() {
        return folder.path().resolve("github-app.env");
    }

    public void save(AppCredentials credentials, GitHubAddress github) throws IOException {
        folder.writeSecret(
                file(),
                String.join(
                        "\n",
                        FORMAT + "=1",
                        GitHubAddress.VARIABLE + "=" + github.api(),
                        AppCredentials.APP_ID + "=" + credentials.appId(),
                        AppCredentials.SECRET + "=" + credentials.webhookSecret(),
                        AppCredentials.KEY + "=\"" + credentials.pem() + "\"\n"));
    }

    /** The environment with the saved variables added, unless it names an App itself. */
    public Map<String, String> addTo(Map<String, String> environment) {
        Variables variables = new Variables(environment);
        if (AppCredentials.anySet(variables) || !Files.exists(file())) {
            return environment;
        }
        Map<String, String> saved = load();
        Map<String, String> all = new HashMap<>(environment);
        saved.forEach((name, value) -> {
            if (variables.text(name).isEmpty()) {
                all.put(name, value);
            }
        });
        return all;
    }

    private Map<String, String> load() {
        Map<String, String> saved = new HashMap<>();
        long format;
        try {
            Properties lines = new Properties();
            lines.load(new StringReader(Files.readString(file()).replace("\uFEFF", "")));
            lines.stringPropertyNames().forEach(name -> saved.put(name, lines.getProperty(name)));
            format = new Variables(saved).number(FORMAT, 1, Long.MAX_VALUE).orElse(1L);
            if (format == 1 && AppCredentials.read(saved).isEmpty()) {
                throw new IOException("It names no App");
            }
        } catch (IOException | IllegalArgumentException | RefusalException e) {
            throw new RefusalException(
                    file()
                            + " is damaged or unreadable; restore it from a backup, or move it away to register a new App.",
                    e);
        }
        if (format > 1) {
            throw new RefusalException(file() + " was written by a newer mangchi; upgrade this one.");
        }
        return saved;
    }
}
