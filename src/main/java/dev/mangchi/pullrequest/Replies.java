package dev.mangchi.pullrequest;

import dev.mangchi.comment.Command;
import dev.mangchi.report.Markdown;
import dev.mangchi.text.Templates;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The bot's short replies, as Markdown that has yet to go through the last pass. */
final class Replies {
    private static final int MOST_CHOICES = 30;

    private Replies() {}

    static String render(String name, Map<String, ?> values) {
        return Templates.render("pullrequest/" + name + ".md.mustache", values).strip();
    }

    /** The commands are whole lines, ready to copy. */
    static String refusal(String cause, List<String> commands) {
        List<String> shown = commands.stream().limit(MOST_CHOICES).toList();
        return render(
                "refusal",
                Map.of(
                        "cause",
                        Markdown.text(cause),
                        "commands",
                        shown.isEmpty() ? "" : Markdown.block("", String.join("\n", shown)),
                        "more",
                        commands.size() - shown.size()));
    }

    static String code(String text) {
        return Markdown.code(text);
    }

    static String sha(String sha) {
        return code(sha.substring(0, 7));
    }

    /** A command as a code span. */
    static String command(String... words) {
        return code("/mangchi "
                + Arrays.stream(words)
                        .map(word -> word.startsWith("--") || word.equals("apply") ? word : Command.word(word))
                        .collect(Collectors.joining(" ")));
    }
}
