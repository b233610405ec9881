package dev.mangchi.comment;

import dev.mangchi.flags.RefineFlags;
import dev.mangchi.flags.StrictParser;
import dev.mangchi.loop.Options;
import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One command, checked as far as that is possible without the pull request.
 *
 * @param targets paths or slugs, as typed
 * @param otherWords all but the targets, tidied
 * @param gate null when {@code --gate} was not mentioned
 */
public record Command(
        Verb verb,
        List<String> targets,
        RefineFlags flags,
        @Nullable Gate gate,
        List<String> otherWords) {
    public static final int MOST_PATHS = 10;

    private static final Set<String> WORD_VERBS = Set.of("apply", "status", "help", "continue", "stop");

    /** What is asked for. */
    public enum Verb {
        REFINE,
        CONTINUE,
        STOP,
        APPLY,
        STATUS,
        HELP
    }

    /** With no names, the gate is the required checks, or else those that ran on the head. */
    public record Gate(boolean on, List<String> checks) {}

    /** From what follows {@code /mangchi}. Throws {@code RefusalException} with what to type instead. */
    public static Command parse(String line) {
        List<String> words = CommandWords.of(line);
        if (words.stream().anyMatch(Set.of("--help", "-h", "-help", "?")::contains)) {
            return new Command(Verb.HELP, List.of(), new RefineFlags(), null, List.of());
        }
        String first =
                words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT).replaceFirst("[.!?]$", "");
        Optional<Verb> word = WORD_VERBS.contains(first)
                ? Optional.of(Verb.valueOf(first.toUpperCase(Locale.ROOT)))
                : Optional.empty();
        List<String> rest = words.subList(word.isPresent() ? 1 : 0, words.size());
        Arguments arguments = new Arguments();
        List<String> tidy = Phrasing.tidy(rest);
        boolean hasFlags =
                !StrictParser.parse(StrictParser.of(arguments), tidy, "`/mangchi help`").matchedOptions().stream()
                        .allMatch(option -> option.longestName().equals("--stop"));
        List<String> others = Stream.concat(word.map(unused -> first).stream(), tidy.stream())
                .filter(other -> !arguments.targets().contains(other))
                .toList();
        Command command =
                new Command(verb(word, arguments), arguments.targets(), arguments.flags, arguments.gate(), others);
        command.check(hasFlags);
        return command;
    }

    /** This command, with the repository's default flags wherever it is silent. */
    public Command over(String defaults) {
        Command fallback = parse(defaults);
        return new Command(verb, targets, flags.over(fallback.flags), gate != null ? gate : fallback.gate, otherWords);
    }

    /** {@code --gate=false} also takes back a default {@code --gate-every-round}. */
    public Options options() {
        Options options = flags.options(gate != null && gate.on());
        return gate == null || gate.on()
                ? options
                : new Options(
                        options.axes(),
                        options.verify(),
                        options.forceRound(),
                        options.forceAcceptThreshold(),
                        false,
                        false);
    }

    /** The whole line with that one target, ready to copy. */
    public String retyped(String target) {
        List<String> words = new ArrayList<>(List.of("/mangchi"));
        otherWords.stream()
                .map(other -> other.equals(Arguments.BARE_GATE) ? "--gate" : other)
                .map(other -> other.contains(" ") ? '"' + other + '"' : other)
                .forEach(words::add);
        words.add(verb == Verb.REFINE ? 1 : words.size(), word(target));
        return String.join(" ", words);
    }

    public List<String> namedChecks() {
        return gate == null ? List.of() : gate.checks();
    }

    /** The path as a word of a command that someone can copy. */
    public static String word(String path) {
        if (path.matches("[\\p{L}\\p{N}_.][\\p{L}\\p{M}\\p{N}_./@+-]*+")) {
            return WORD_VERBS.contains(path.toLowerCase(Locale.ROOT)) ? "./" + path : path;
        }
        String quote = path.contains("\"") ? "'" : "\"";
        return quote + (path.startsWith("-") ? "./" : "") + path + quote;
    }

    private static Verb verb(Optional<Verb> word, Arguments arguments) {
        Optional<Verb> flag = arguments.verb();
        if (word.isPresent() && flag.isPresent() && !word.equals(flag)) {
            throw Arguments.twoVerbs();
        }
        return word.or(() -> flag).orElse(Verb.REFINE);
    }

    private void check(boolean hasFlags) {
        if (targets.size() > MOST_PATHS) {
            throw new RefusalException("One command takes at most " + MOST_PATHS + " paths, and this one has "
                    + targets.size() + " words besides its flags; split it up.");
        }
        if (flags.hasRulings() && verb != Verb.CONTINUE) {
            throw new RefusalException("`--accept` and `--dismiss` rule on a paused refinement; add `--continue`.");
        }
        if (hasFlags && verb != Verb.REFINE && verb != Verb.CONTINUE && verb != Verb.HELP) {
            throw new RefusalException(
                    (verb == Verb.STOP ? "--stop" : verb.name().toLowerCase(Locale.ROOT))
                            + " takes no flags; leave them out.");
        }
        if (verb == Verb.CONTINUE && !flags.startOnlyFlags().isEmpty()) {
            throw new RefusalException(
                    flags.startOnlyFlags().get(0)
                            + " cannot change a refinement that has begun; leave it out, or end this one with --stop and start again.");
        }
        options();
    }
}
