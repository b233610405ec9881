package dev.mangchi.source;

import java.util.regex.Pattern;

/** Recognises the {@code 42| } that stands before each line in a prompt. */
final class LineNumbers {
    private static final Pattern PREFIX = Pattern.compile("[ \\t]*+\\d{1,7}\\|(?: |$)");

    private LineNumbers() {}

    static boolean leads(String line) {
        return PREFIX.matcher(line).lookingAt();
    }
}
