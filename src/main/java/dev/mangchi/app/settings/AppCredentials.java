package dev.mangchi.app.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Variables;
import io.quarkiverse.githubapp.runtime.signing.PrivateKeyUtil;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What proves that this service is the App.
 *
 * @param pem the private key, on one line
 */
public record AppCredentials(long appId, String webhookSecret, String pem) {
    static final String APP_ID = "MANGCHI_APP_ID";
    static final String SECRET = "MANGCHI_WEBHOOK_SECRET";
    static final String KEY = "MANGCHI_PRIVATE_KEY";
    static final String KEY_FILE = "MANGCHI_PRIVATE_KEY_FILE";

    private static final int LARGEST_KEY_FILE = 65_536;
    private static final Pattern PEM =
            Pattern.compile("(-----BEGIN (?:RSA )?PRIVATE KEY-----)([A-Za-z0-9+/=\\s]+)(-----END [A-Z ]+-----)");

    /** Empty when none of the variables is set; a refusal when only some are. */
    public static Optional<AppCredentials> read(Map<String, String> environment) {
        Variables variables = new Variables(environment);
        if (!anySet(variables)) {
            return Optional.empty();
        }
        long appId = variables
                .text(APP_ID)
                .map(id -> {
                    if (!id.matches("\\d{1,18}")) {
                        throw Variables.wrong(APP_ID, id, "the number that the App's settings page calls App ID");
                    }
                    return Long.parseLong(id);
                })
                .orElseThrow(() -> missing(APP_ID, "the App ID from the App's settings page"));
        String secret = variables.text(SECRET).orElseThrow(() -> missing(SECRET, "the App's webhook secret"));
        return Optional.of(new AppCredentials(appId, secret, key(variables)));
    }

    /** Throws {@code RefusalException} if the key is not one. */
    public static AppCredentials of(long appId, String webhookSecret, String pem) {
        return new AppCredentials(appId, webhookSecret, oneLine(pem, "GitHub's answer"));
    }

    static boolean anySet(Variables variables) {
        return List.of(APP_ID, SECRET, KEY, KEY_FILE).stream()
                .anyMatch(name -> variables.text(name).isPresent());
    }

    public PrivateKey privateKey() {
        return parse(pem, KEY);
    }

    private static String key(Variables variables) {
        Optional<String> text = variables.text(KEY);
        Optional<String> file = variables.text(KEY_FILE);
        if (text.isPresent() && file.isPresent()) {
            throw new RefusalException("Both " + KEY + " and " + KEY_FILE + " are set; unset one of them.");
        }
        if (text.filter(value -> value.endsWith(".pem")).isPresent()) {
            throw new RefusalException(KEY + " holds a file's name and not a key; put it in " + KEY_FILE + ".");
        }
        return text.map(value -> oneLine(value, KEY))
                .or(() -> file.map(name -> oneLine(readKeyFile(name), "The file in " + KEY_FILE)))
                .orElseThrow(() -> missing(KEY_FILE, "the path of the App's .pem file"));
    }

    private static String readKeyFile(String name) {
        if (name.contains("-----")) {
            throw new RefusalException(KEY_FILE + " holds a key and not a file's name; put it in " + KEY + ".");
        }
        try (InputStream in = Files.newInputStream(Path.of(name))) {
            // A key is ASCII, so without its zero bytes a file that was saved as UTF-16 reads the same.
            return new String(in.readNBytes(LARGEST_KEY_FILE), ISO_8859_1).replace("\0", "");
        } catch (IOException e) {
            throw Variables.wrong(KEY_FILE, name, "the path of a .pem file that this user can read");
        }
    }

    /** Many hosts can only hold a variable on one line, so a backslash and an n stand for a line end. */
    private static String oneLine(String text, String source) {
        Matcher parts = PEM.matcher(text.replaceAll("\\\\[nr]", ""));
        if (!parts.find()) {
            throw notAKey(source);
        }
        String pem = parts.group(1) + parts.group(2).replaceAll("\\s", "") + parts.group(3);
        parse(pem, source);
        return pem;
    }

    private static PrivateKey parse(String pem, String source) {
        try {
            return PrivateKeyUtil.loadKey(pem);
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw notAKey(source);
        }
    }

    private static RefusalException notAKey(String source) {
        return new RefusalException(source + " is not a whole, unencrypted RSA private key;"
                + " use the .pem file that the App's settings page generates, from BEGIN to END.");
    }

    private static RefusalException missing(String name, String value) {
        return new RefusalException(
                "%s is not set; set it to %s, or unset the App's other variables to register a new App."
                        .formatted(name, value));
    }

    @Override
    public String toString() {
        return "App " + appId;
    }
}
