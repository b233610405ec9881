package dev.mangchi.cli;

import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --gate} and {@code --gate-timeout}. */
final class GateFlags {
    private static final Pattern DURATION = Pattern.compile("([1-9][0-9]{0,5}) ?(s|m|min|h)?");

    @Option(
            names = "--gate",
            paramLabel = "CMD",
            description = "A shell command that must pass on the result. It runs in a scratch copy of the repository.")
    private @Nullable String command;

    @Option(names = "--gate-timeout", paramLabel = "TIME", description = "Such as 90s, 10m or 1h (default 10m).")
    private @Nullable String timeout;

    boolean isGiven() {
        return command != null;
    }

    @Nullable
    String command(Settings earlier) {
        if (command != null && command.isBlank()) {
            throw new RefusalException("--gate needs a command; write for example --gate 'pytest -x'.");
        }
        return command != null ? command : earlier.gate();
    }

    long timeoutSeconds(Settings earlier) {
        if (timeout == null) {
            return earlier.gateTimeoutSeconds();
        }
        Matcher parts = DURATION.matcher(timeout.strip());
        if (!parts.matches()) {
            throw new RefusalException(
                    "--gate-timeout cannot be '" + Plain.line(timeout, 60) + "'; write for example 90s, 10m or 1h.");
        }
        String unit = parts.group(2) == null ? "s" : parts.group(2);
        return Long.parseLong(parts.group(1)) * (unit.equals("s") ? 1 : unit.equals("h") ? 3600 : 60);
    }
}
