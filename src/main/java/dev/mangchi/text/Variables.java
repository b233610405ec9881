package dev.mangchi.text;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Environment variables as people set them: an empty one is unset, and spaces or quotes round a value are dropped. */
public final class Variables {
    // `docker run --env-file` keeps the quotes that a shell would remove.
    private static final Pattern QUOTED = Pattern.compile("([\"'])(.*)\\1", Pattern.DOTALL);

    private final Map<String, String> values;

    public Variables(Map<String, String> values) {
        this.values = values;
    }

    public Optional<String> text(String name) {
        String value = values.getOrDefault(name, "").strip();
        Matcher quoted = QUOTED.matcher(value);
        return Optional.of(quoted.matches() ? quoted.group(2).strip() : value).filter(text -> !text.isEmpty());
    }

    public Optional<Long> number(String name, long least, long most) {
        return text(name).map(value -> {
            String digits = value.replaceAll("(?<=\\d)[_,](?=\\d{3})", "");
            if (!digits.matches("\\d{1,18}") || Long.parseLong(digits) < least || Long.parseLong(digits) > most) {
                String range = most == Long.MAX_VALUE ? "of " + least + " or more" : "from " + least + " to " + most;
                throw wrong(name, value, "a whole number " + range);
            }
            return Long.parseLong(digits);
        });
    }

    /** Not for secrets: it shows the value. */
    public static RefusalException wrong(String name, String value, String expected) {
        return new RefusalException("%s is '%s'; set it to %s.".formatted(name, Plain.line(value, 80), expected));
    }
}
