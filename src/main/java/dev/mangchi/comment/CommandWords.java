package dev.mangchi.comment;

import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a command into words. It is not a shell: nothing is expanded, and a backslash is just a backslash. */
final class CommandWords {
    /** White space, with the no-break and zero-width kinds that come with pasted text. */
    static final String SPACE = "[\\s\\p{Z}\\x{200B}\\x{FEFF}]";

    static final int LONGEST_COMMAND = 4_000;

    private static final Pattern GAP = Pattern.compile(SPACE + "*+");
    private static final Pattern LONG_DASH = Pattern.compile("^(?:-?[‒–—―−]-?|[‐‑]{2})(?=\\p{L})");
    private static final Pattern LINK = Pattern.compile("\\[[^\\]]*+]\\(<?([^\\s>)]++)>?\\)|<(https?://[^\\s>]++)>");
    private static final Pattern TRAILING_COMMENT = Pattern.compile("<!--.*", Pattern.DOTALL);

    private static final String DOUBLE_QUOTES = "\"“”„«»";
    private static final String SINGLE_QUOTES = "'‘’‚";

    /** A value that was put in quotes or backticks is one word, whatever it holds. */
    private static final Pattern QUOTED = Pattern.compile("(`++)(.+?)\\1|[" + DOUBLE_QUOTES + "]([^" + DOUBLE_QUOTES
            + "]*+)[" + DOUBLE_QUOTES + "]|[" + SINGLE_QUOTES + "]([^" + SINGLE_QUOTES + "]*+)[" + SINGLE_QUOTES + "]");

    private static final Pattern FLAG_WITH_VALUE = Pattern.compile("[\\p{Pd}−]++[\\p{L}-]++=");
    private static final Pattern BARE = Pattern.compile("[^" + SPACE + "]*+");

    private final String line;
    private int at;

    private CommandWords(String line) {
        this.line = line;
    }

    static List<String> of(String line) {
        if (line.length() > LONGEST_COMMAND) {
            throw new RefusalException("That command is longer than " + LONGEST_COMMAND
                    + " characters; keep only paths and flags on its line.");
        }
        return new CommandWords(TRAILING_COMMENT.matcher(line).replaceFirst("")).all();
    }

    private List<String> all() {
        List<String> words = new ArrayList<>();
        for (take(GAP); at < line.length(); take(GAP)) {
            String word = next();
            if (!word.isEmpty()) {
                words.add(LONG_DASH.matcher(word).replaceFirst("--"));
            }
        }
        return words;
    }

    private String next() {
        Matcher link = here(LINK);
        if (link.lookingAt()) {
            at = link.end();
            take(BARE);
            return link.group(link.group(1) != null ? 1 : 2);
        }
        String flag = take(FLAG_WITH_VALUE);
        Matcher quoted = here(QUOTED);
        if (quoted.lookingAt()) {
            at = quoted.end();
            int kind = quoted.group(2) != null ? 2 : quoted.group(3) != null ? 3 : 4;
            return flag + quoted.group(kind).strip() + take(BARE);
        }
        if (at < line.length() && ("`" + DOUBLE_QUOTES + SINGLE_QUOTES).indexOf(line.charAt(at)) >= 0) {
            throw new RefusalException("A quote in that command is never closed; close it or leave it out.");
        }
        return flag + take(BARE);
    }

    private Matcher here(Pattern pattern) {
        return pattern.matcher(line).region(at, line.length());
    }

    private String take(Pattern pattern) {
        Matcher found = here(pattern);
        if (!found.lookingAt()) {
            return "";
        }
        at = found.end();
        return found.group();
    }
}
