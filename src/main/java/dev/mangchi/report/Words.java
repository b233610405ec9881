package dev.mangchi.report;

import dev.mangchi.source.Secrets;
import dev.mangchi.text.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Counting, listing and shortening. */
final class Words {
    private static final Pattern SENTENCE_END = Pattern.compile("(?<!\\be\\.g|\\bi\\.e|\\bvs|\\.)[.!?](?= [\\p{Lu}`])");

    private Words() {}

    static String count(long n, String noun) {
        return number(n) + " " + noun + (n == 1 ? "" : noun.endsWith("x") ? "es" : "s");
    }

    static String number(long n) {
        return String.format(Locale.ROOT, "%,d", n);
    }

    static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    static String list(List<?> items) {
        List<String> words = items.stream().map(Object::toString).toList();
        int last = words.size() - 1;
        return last < 1
                ? String.join("", words)
                : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
    }

    /** Cuts between words, so that no half of a secret slips past the redaction. */
    static String clip(String foreign, int most) {
        if (foreign.length() <= most) {
            return foreign;
        }
        String masked = Secrets.mask(foreign);
        int end = Math.min(most, masked.length());
        while (end > 0 && end < masked.length() && masked.charAt(end - 1) > ' ' && masked.charAt(end - 1) < 0x7F) {
            end--;
        }
        if (end > 0 && Character.isHighSurrogate(masked.charAt(end - 1))) {
            end--;
        }
        return masked.substring(0, end).stripTrailing() + " …";
    }

    /** The first sentence, on one line. */
    static String gist(String foreign, int most) {
        String line = Plain.line(clip(foreign, most));
        List<CodeSpan> code = CodeSpan.in(line, false);
        for (Matcher end = SENTENCE_END.matcher(line); end.find(); ) {
            if (code.stream().noneMatch(span -> span.start() < end.start() && end.start() < span.end())) {
                return line.substring(0, end.end());
            }
        }
        return line;
    }

    /** With a full stop, so that another sentence can follow. */
    static String sentence(String text) {
        String stripped = text.strip();
        return stripped.isEmpty() || ".!?…".contains(stripped.substring(stripped.length() - 1))
                ? stripped
                : stripped + ".";
    }

    /** Lines of at most {@code width} characters, except where one word is longer. */
    static String wrap(String text, String firstIndent, String indent, int width) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : Plain.line(text).split(" ", -1)) {
            if (line.isEmpty()) {
                line = firstIndent + word;
            } else if (line.length() + 1 + word.length() > width) {
                lines.add(line);
                line = indent + word;
            } else {
                line += " " + word;
            }
        }
        lines.add(line);
        return String.join("\n", lines);
    }
}
