package dev.mangchi.config;

import dev.mangchi.comment.Command;
import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Spelling;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one value of each kind. A refusal's message is the cure. */
final class Values {
    private static final Pattern DURATION = Pattern.compile("(?:(\\d{1,5})h)?(?:(\\d{1,5})m)?(?:(\\d{1,5})s)?");
    private static final Pattern WORKFLOW = Pattern.compile("(?:\\.github/workflows/)?([^/\\\\]+\\.ya?ml)");
    private static final Duration LONGEST = Duration.ofHours(24);

    private Values() {}

    static String flags(String text) {
        String line = text.replace('\n', ' ');
        Command command = Command.parse(line);
        if (command.verb() != Command.Verb.REFINE
                || !command.targets().isEmpty()
                || command.flags().hasRulings()) {
            throw new RefusalException(
                    "give only flags for a new refinement, such as `--gate --include-axes=robustness`");
        }
        return line;
    }

    static String path(String text) {
        String path = text.replace('\\', '/').replaceFirst("^\\.?/", "");
        if (Arrays.stream(path.split("/", -1))
                .anyMatch(name -> name.isEmpty() || name.equals("..") || name.contains("*"))) {
            throw new RefusalException("name one file in the repository, such as `docs/STYLE.md`");
        }
        return path;
    }

    static String workflow(String text) {
        Matcher name = WORKFLOW.matcher(text);
        if (!name.matches()) {
            throw new RefusalException("give the name of a file in `.github/workflows`, such as `ci.yml`");
        }
        return name.group(1);
    }

    static <E extends Enum<E>> Function<String, E> oneOf(Class<E> type) {
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        return text -> {
            int index = names.indexOf(text.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new RefusalException("choose one of `" + String.join("`, `", names) + "`");
            }
            return type.getEnumConstants()[index];
        };
    }

    static Function<String, Integer> number(int least, int most) {
        return text -> {
            int number = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
            if (number < least || number > most) {
                throw new RefusalException("give a whole number from " + least + " to " + most);
            }
            return number;
        };
    }

    static Duration duration(String text) {
        Matcher parts = DURATION.matcher(text.toLowerCase(Locale.ROOT).replace(" ", ""));
        Duration duration = parts.matches()
                ? Duration.ofHours(count(parts, 1)).plusMinutes(count(parts, 2)).plusSeconds(count(parts, 3))
                : Duration.ZERO;
        if (duration.isZero() || duration.compareTo(LONGEST) > 0) {
            throw new RefusalException("give a time of up to 24 hours with its unit, such as `90s`, `45m` or `1h30m`");
        }
        return duration;
    }

    static ZoneId zone(String text) {
        TreeSet<String> known = new TreeSet<>(ZoneId.getAvailableZoneIds());
        return known.stream()
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .map(ZoneId::of)
                .orElseThrow(() -> new RefusalException(Spelling.nearest(text, known, 1).stream()
                        .filter(near -> near.contains("/"))
                        .findFirst()
                        .map(near -> "did you mean `" + near + "`?")
                        .orElse("name a time zone, such as `UTC` or `Asia/Seoul`")));
    }

    static Schedule schedule(String text, ZoneId zone) {
        Schedule schedule = new Schedule(text.replaceAll("\\s+", " "), zone);
        try {
            schedule.next(Instant.EPOCH);
            return schedule;
        } catch (RuntimeException e) {
            throw new RefusalException(
                    "give five cron fields that name a real time (minute, hour, day, month, weekday), such as `0 3 * * 1`",
                    e);
        }
    }

    private static long count(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Long.parseLong(parts.group(group));
    }
}
