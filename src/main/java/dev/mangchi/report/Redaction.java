package dev.mangchi.report;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Removes the service's own secrets from a text. */
final class Redaction {
    /** Anything shorter is a stand-in such as {@code none}, and would blot out ordinary words. */
    private static final int SHORTEST = 8;

    private final List<Pattern> secrets;

    /** Line by line, because a key may be quoted in part or with other line ends. */
    Redaction(Collection<String> secrets) {
        this.secrets = secrets.stream()
                .flatMap(String::lines)
                .map(String::strip)
                .filter(line -> line.length() >= SHORTEST && !line.startsWith("-----"))
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Redaction::evenIfEscaped)
                .toList();
    }

    String apply(String text) {
        String redacted = text;
        for (Pattern secret : secrets) {
            redacted = secret.matcher(redacted).replaceAll("(redacted)");
        }
        return redacted;
    }

    private static Pattern evenIfEscaped(String secret) {
        return Pattern.compile(secret.codePoints()
                .mapToObj(c -> Character.isLetterOrDigit(c)
                        ? Character.toString(c)
                        : "\\\\?" + Pattern.quote(Character.toString(c)))
                .collect(Collectors.joining()));
    }
}
