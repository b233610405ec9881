package dev.mangchi.report;

import dev.mangchi.source.Secrets;
import dev.mangchi.text.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts foreign text into Markdown so that it reads as it was written and cannot change the layout round it. */
public final class Markdown {
    private static final Pattern BACKTICKS = Pattern.compile("`+");
    private static final Pattern SPECIAL = Pattern.compile(
            "[\\\\`*\\[\\]<~|$]|&(?=#?\\w++;)|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])|(?<= )#(?=#*+$)");
    private static final Pattern BLOCK_START = Pattern.compile("^(?:(\\d{1,9})(?=[.)](?: |$))|(?=[#>+=-]))");
    private static final Pattern FENCED = Pattern.compile("(?ms)^ *+(`{3,}+)([\\w+#-]*+) *+\\n(.*?)\\n *+\\1`*+ *+$");
    private static final Pattern NOT_IN_URL = Pattern.compile("[ ()<>\\[\\]`|\\\\\"']");

    private Markdown() {}

    /** On one line, safe in a sentence, a list item or a heading. Its {@code `code spans`} stay code spans. */
    public static String text(String foreign) {
        String line = Plain.line(Secrets.mask(foreign));
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (CodeSpan span : CodeSpan.in(line, false)) {
            out.append(escape(line.substring(done, span.start()))).append(code(span.content(line)));
            done = span.end();
        }
        out.append(escape(line.substring(done)));
        return BLOCK_START.matcher(out).replaceFirst("$1\\\\");
    }

    /** As {@link #text}, for a cell of a table. */
    public static String cell(String foreign) {
        return Inlines.withPipesEscaped(text(foreign));
    }

    /** A code span: for a path, a branch, an id or a command. In a table, use {@link #codeCell}. */
    public static String code(String foreign) {
        String line = Plain.text(foreign).replace('\n', ' ');
        if (line.isBlank()) {
            return "` `";
        }
        String ticks = "`".repeat(longestBacktickRun(line) + 1);
        boolean pad = line.startsWith("`") || line.endsWith("`") || (line.startsWith(" ") && line.endsWith(" "));
        return ticks + (pad ? " " + line + " " : line) + ticks;
    }

    public static String codeCell(String foreign) {
        return Inlines.withPipesEscaped(code(foreign));
    }

    /** A fenced block, which must start a line. The language may be empty. */
    public static String block(String language, String foreign) {
        String code = Plain.text(foreign);
        String fence = fenceFor(code);
        return fence + Blocks.language(language) + "\n" + code + (code.endsWith("\n") ? "" : "\n") + fence;
    }

    /** A link, which the last pass keeps if it was told {@link LastPass#linkingTo where links may lead}. */
    public static String link(String markdownLabel, String url) {
        return "[" + markdownLabel + "](" + address(url) + ")";
    }

    /** As {@link #text}, but fenced blocks stay blocks, so the result may have several paragraphs. */
    static String prose(String foreign) {
        String plain = Secrets.mask(Plain.text(foreign));
        List<String> parts = new ArrayList<>();
        int done = 0;
        for (Matcher fenced = FENCED.matcher(plain); fenced.find(); done = fenced.end()) {
            String before = text(plain.substring(done, fenced.start()));
            if (parts.isEmpty() || !before.isEmpty()) {
                parts.add(before);
            }
            parts.add(block(fenced.group(2), fenced.group(3)));
        }
        parts.add(text(plain.substring(done)));
        return String.join("\n\n", parts).stripTrailing();
    }

    static String address(String url) {
        return NOT_IN_URL
                .matcher(Plain.line(url))
                .replaceAll(match -> "%%%02X".formatted((int) match.group().charAt(0)));
    }

    static String fenceFor(String code) {
        return "`".repeat(Math.max(3, longestBacktickRun(code) + 1));
    }

    private static String escape(String text) {
        return SPECIAL.matcher(text).replaceAll("\\\\$0");
    }

    private static int longestBacktickRun(String text) {
        return BACKTICKS
                .matcher(text)
                .results()
                .mapToInt(run -> run.end() - run.start())
                .max()
                .orElse(0);
    }
}
