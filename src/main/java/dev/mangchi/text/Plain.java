package dev.mangchi.text;

import java.util.regex.Pattern;

/** Keeps foreign text plain in a terminal or a log. */
public final class Plain {
    private static final Pattern ESCAPE_SEQUENCE =
            Pattern.compile("\\x1b(?:\\[[0-?]*+[ -/]*+[@-~]|\\][^\\x07\\x1b\\n]*+(?:\\x07|\\x1b\\\\))");
    private static final Pattern CONTROL =
            Pattern.compile("[\\p{Cc}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}\\x{2028}\\x{2029}&&[^\\n\\t]]");
    private static final Pattern WHITE_SPACE = Pattern.compile("\\s+");

    private Plain() {}

    /** Without escape sequences, control characters and direction overrides; line feeds and tabs stay. */
    public static String text(String foreign) {
        return CONTROL.matcher(ESCAPE_SEQUENCE.matcher(foreign).replaceAll("")).replaceAll("");
    }

    /** As {@link #text}, on one line, so that it cannot forge a line of its own. */
    public static String line(String foreign) {
        return WHITE_SPACE.matcher(text(foreign)).replaceAll(" ").strip();
    }

    /** As {@link #line(String)}, cut to at most {@code most} characters with an ellipsis. */
    public static String line(String foreign, int most) {
        return cut(line(foreign), most);
    }

    /** At most {@code most} characters, with an ellipsis for the rest. */
    public static String cut(String text, int most) {
        if (text.codePointCount(0, text.length()) <= most) {
            return text;
        }
        return text.substring(0, text.offsetByCodePoints(0, most - 1)).stripTrailing() + "…";
    }
}
