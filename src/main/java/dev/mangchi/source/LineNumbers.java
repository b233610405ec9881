package dev.mangchi.source;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises the {@code 42| } that stands before each line in a prompt. */
final class LineNumbers {
    static final String CURE = "Leave out the line numbers and the `| ` after them: they are not part of the file.";

    private static final Pattern EXACT = Pattern.compile("[ \\t]*+\\d{1,7}\\|(?: |$)");
    private static final Pattern LOOSE = Pattern.compile("[ \\t]*+(\\d{1,7}) ?\\|");

    private LineNumbers() {}

    static boolean leads(String line) {
        return EXACT.matcher(line).lookingAt();
    }

    /** A line such as {@code 1 | 2 => ...} is code, unless its number is the very line that it would stand on. */
    static void check(SourceFile file, Edit edit) throws InvalidEditException {
        if (edit.oldText().lines().anyMatch(line -> LOOSE.matcher(line).lookingAt())) {
            return;
        }
        List<String> lines = edit.newText().lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            Matcher loose = LOOSE.matcher(lines.get(i));
            if (leads(lines.get(i))
                    || (loose.lookingAt() && Integer.parseInt(loose.group(1)) == firstLine(file, edit) + i)) {
                throw new InvalidEditException("A line of `new` starts with `"
                        + lines.get(i).split("\\|", 2)[0].strip() + "|`. " + CURE);
            }
        }
    }

    private static int firstLine(SourceFile file, Edit edit) throws InvalidEditException {
        return file.shown().lineAt(file.spanOf(edit).start());
    }
}
