package dev.mangchi.app.settings;

import dev.mangchi.app.database.DatabaseAddress;
import dev.mangchi.text.Variables;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The service's variables, other than the App's credentials and the models'.
 *
 * @param allowedOwners in lower case; empty for the App's owner alone; {@code *} for everyone
 */
public record Settings(
        String host,
        int port,
        DataFolder data,
        DatabaseAddress database,
        GitHubAddress github,
        RunnerChoice runner,
        int workers,
        Set<String> allowedOwners,
        Optional<Long> dailyTokens,
        Duration heartbeat,
        Duration shutdownPatience) {

    /** The value of {@code MANGCHI_RUNNER}. */
    public enum RunnerChoice {
        UNSET,
        CONTAINER,
        LOCAL
    }

    /** Throws {@code RefusalException} for the first variable that is wrong. It touches nothing. */
    public static Settings read(Map<String, String> environment) {
        Variables variables = new Variables(environment);
        DataFolder data = DataFolder.of(variables);
        return new Settings(
                variables.text("MANGCHI_HOST").orElse("0.0.0.0"),
                port(variables),
                data,
                variables
                        .text("MANGCHI_DATABASE_URL")
                        .map(DatabaseAddress::parse)
                        .orElseGet(() -> new DatabaseAddress.Sqlite(data.path().resolve(Path.of("mangchi.db")))),
                variables.text(GitHubAddress.VARIABLE).map(GitHubAddress::parse).orElse(GitHubAddress.PUBLIC),
                variables.text("MANGCHI_RUNNER").map(Settings::runner).orElse(RunnerChoice.UNSET),
                variables.number("MANGCHI_WORKERS", 1, 500).orElse(4L).intValue(),
                variables.text("MANGCHI_ALLOWED_OWNERS").map(Settings::owners).orElse(Set.of()),
                variables.number("MANGCHI_DAILY_TOKENS", 1, Long.MAX_VALUE),
                Duration.ofSeconds(
                        variables.number("MANGCHI_HEARTBEAT_SECONDS", 1, 600).orElse(10L)),
                Duration.ofSeconds(
                        variables.number("MANGCHI_SHUTDOWN_SECONDS", 1, 3600).orElse(300L)));
    }

    private static int port(Variables variables) {
        // Kubernetes sets this variable to tcp://ADDRESS in every pod when a Service is named mangchi.
        boolean serviceLink = variables.text("MANGCHI_PORT").orElse("").startsWith("tcp://");
        Optional<Long> chosen = serviceLink ? Optional.empty() : variables.number("MANGCHI_PORT", 1, 65_535);
        return chosen.orElse(8080L).intValue();
    }

    private static RunnerChoice runner(String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "container" -> RunnerChoice.CONTAINER;
            case "local" -> RunnerChoice.LOCAL;
            default -> throw Variables.wrong("MANGCHI_RUNNER", value, "container or local");
        };
    }

    private static Set<String> owners(String value) {
        Set<String> owners = Arrays.stream(value.toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .filter(owner -> !owner.isEmpty())
                .map(owner -> owner.replaceFirst("^@", ""))
                .collect(Collectors.toUnmodifiableSet());
        if (owners.isEmpty() || !owners.stream().allMatch(owner -> owner.matches("[\\w-]+|\\*"))) {
            throw Variables.wrong(
                    "MANGCHI_ALLOWED_OWNERS", value, "names of users and organisations with commas between, or to *");
        }
        return owners;
    }
}
