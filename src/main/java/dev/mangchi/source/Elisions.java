package dev.mangchi.source;

import dev.mangchi.text.Plain;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Catches a remark such as "... rest unchanged ..." that stands in for code which the model did not write out. */
final class Elisions {
    private static final int LONGEST_LINE = 300;
    private static final Pattern STRING = Pattern.compile("\"[^\"]++\"(?!\")|(?<!\\w)'[^']++'(?!')|`[^`]++`");
    private static final Pattern REMARK = Pattern.compile(
            "(?:^(?:[*;%]|\"\"\"|''')|#|//|/\\*|<!--|(?<!\\S)--(?=\\s)|^[\\[(<]?(?=(?:\\.\\.\\.|…)(?![\\w$\\[({])))(.*)");
    private static final Pattern LEADING_DOTS = Pattern.compile("\\W*(?:\\.\\.\\.|…)");
    private static final Pattern DOTS = Pattern.compile("^\\W*(?:\\.\\.\\.|…)|(?:\\.\\.\\.|…)\\W*$");
    private static final String CODE = "(?:code|implementation|logic|body|function|method|class|file|module|script"
            + "|lines?|imports?|cases?|fields?|content|loop|block)s?";
    private static final String KEPT = "(?:unchanged|unmodified|untouched|omitted|elided|as before|as above|as is"
            + "|the same|goes here|go here)";

    /** The whole remark says that code was left out. */
    private static final Pattern ONLY_SAYS_SO = Pattern.compile(
            "(?i)\\W*+(?:(?:keep|leave|all|the|your|rest|remainder|of|this|everything|else|existing|remaining|other"
                    + "|original|previous|same|is|are|remains?|stays?|here|for brevity|snip|truncated|no changes?|and so on"
                    + "|todo|implement|above|below|" + CODE + "|" + KEPT + ")\\b\\W*+)++");

    private static final Pattern POINTS_AT_CODE =
            Pattern.compile("(?i)\\b(?:(?:rest|remainder) of (?:the |this )?(?:\\w+ )?" + CODE
                    + "|(?:existing|remaining|original|previous|other) (?:\\w+ )?" + CODE + "|for brevity)\\b");
    private static final Pattern TELLING_WORD =
            Pattern.compile("(?i)\\b(?:code|rest|same|snip|truncated|implement|no changes?|and so on)\\b");
    private static final Pattern SAYS_KEPT = Pattern.compile("(?i)\\b" + KEPT + "\\b");

    private Elisions() {}

    static void check(Edit edit) throws InvalidEditException {
        List<String> before = edit.oldText().lines().map(String::strip).toList();
        List<String> after = edit.newText().lines().map(String::strip).toList();
        Set<String> known = before.stream().collect(Collectors.toSet());
        boolean dropsCode = codeLines(after) < codeLines(before);
        for (String line : after) {
            if (line.length() <= LONGEST_LINE && !known.contains(line) && elides(line, dropsCode)) {
                throw new InvalidEditException("`new` has a placeholder where code belongs: \"" + Plain.line(line, 80)
                        + "\". It is written to the file exactly as given. Write the code out, or use several small "
                        + "edits that quote only what changes.");
            }
        }
    }

    /** An ordinary comment may use any one of these signs, so it takes two. */
    private static boolean elides(String line, boolean dropsCode) {
        Matcher found = REMARK.matcher(STRING.matcher(line).replaceAll("s"));
        if (!found.find()) {
            return false;
        }
        String remark = found.group(1);
        boolean dots = DOTS.matcher(remark).find();
        boolean points = POINTS_AT_CODE.matcher(remark).find();
        boolean kept = SAYS_KEPT.matcher(remark).find();
        boolean saysOnlyThat = ONLY_SAYS_SO.matcher(remark).matches()
                && (points || kept || TELLING_WORD.matcher(remark).find());

        if (dropsCode) {
            return saysOnlyThat
                    || (points && kept)
                    || (dots && (points || kept))
                    || LEADING_DOTS.matcher(remark).lookingAt();
        }
        return (dots && (saysOnlyThat || (points && kept))) || (saysOnlyThat && points && kept);
    }

    private static long codeLines(List<String> lines) {
        return lines.stream()
                .filter(line -> !line.isEmpty()
                        && !line.equals("pass")
                        && !REMARK.matcher(line).lookingAt())
                .count();
    }
}
