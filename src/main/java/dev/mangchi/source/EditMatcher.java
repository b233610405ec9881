package dev.mangchi.source;

import dev.mangchi.text.Plain;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the one place that an edit's {@code old} names, or explains to the model why there is none. */
final class EditMatcher {
    private static final int MOST_LINES_LISTED = 12;

    private EditMatcher() {}

    static Span find(ShownText shown, Edit edit) throws InvalidEditException {
        String old = edit.oldWithLf();
        if (old.isEmpty()) {
            throw new InvalidEditException(
                    "`old` is empty. To insert, quote a neighbouring line in `old` and repeat it in `new`.");
        }
        int[] anywhere = occurrences(shown.text(), old);
        int[] starts = IntStream.of(anywhere)
                .filter(at -> shown.canCutAt(at) && shown.canCutAt(at + old.length()))
                .toArray();
        if (starts.length == 0) {
            String why = anywhere.length > 0
                    ? "starts or ends inside a secret's placeholder. Quote the whole placeholder."
                    : "does not occur in the file. " + hint(shown, old);
            throw new InvalidEditException(name(old) + " " + why);
        }
        int start = starts.length == 1 ? starts[0] : pick(shown, starts, edit);
        return new Span(start, start + old.length());
    }

    static String name(String old) {
        return "`old` (\"" + Plain.line(Secrets.mask(old), 60) + "\")";
    }

    private static int pick(ShownText shown, int[] starts, Edit edit) throws InvalidEditException {
        String old = edit.oldWithLf();
        Integer line = edit.line();
        String cure = "Quote more of the text round it, or set `line` to the line on which the right one starts.";
        if (line != null) {
            int[] picked =
                    IntStream.of(starts).filter(at -> shown.lineAt(at) == line).toArray();
            if (picked.length == 0) {
                picked = IntStream.of(starts)
                        .filter(at -> shown.lineAt(at) < line && line <= shown.lineAt(at + old.length() - 1))
                        .toArray();
            }
            if (picked.length == 1) {
                return picked[0];
            }
            cure = picked.length == 0
                    ? "None is on line " + line + ". " + cure
                    : "Several are on line " + line + ": quote more of the text round the right one.";
        }
        throw new InvalidEditException("%s occurs %d times, on %s. %s"
                .formatted(name(old), starts.length, lines(IntStream.of(starts).map(shown::lineAt)), cure));
    }

    private static String hint(ShownText shown, String old) {
        List<String> quoted = old.lines().filter(line -> !line.isBlank()).toList();
        if (quoted.stream().anyMatch(LineNumbers::leads)) {
            return LineNumbers.CURE;
        }
        List<String> lines = shown.lines();
        String first = quoted.isEmpty() ? "" : RealChanges.withoutSpace(quoted.get(0));
        int[] alike = IntStream.range(0, first.isEmpty() ? 0 : lines.size())
                .filter(i -> RealChanges.withoutSpace(lines.get(i)).equals(first))
                .map(i -> i + 1)
                .toArray();
        String cure = "Copy it from the file as it now stands, with the same tabs, spaces and blank lines.";
        return alike.length == 0 ? cure : "Its first line resembles " + lines(IntStream.of(alike)) + ". " + cure;
    }

    private static String lines(IntStream numbers) {
        List<Integer> lines =
                numbers.distinct().limit(MOST_LINES_LISTED + 1).boxed().toList();
        return (lines.size() == 1 ? "line " : "lines ")
                + lines.stream().limit(MOST_LINES_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
                + (lines.size() > MOST_LINES_LISTED ? " and more" : "");
    }

    /** Knuth-Morris-Pratt, because {@code indexOf} is quadratic on repetitive text. Occurrences may overlap. */
    private static int[] occurrences(String text, String wanted) {
        int[] border = new int[wanted.length()];
        for (int i = 1; i < wanted.length(); i++) {
            border[i] = extend(wanted, border, border[i - 1], wanted.charAt(i));
        }
        IntStream.Builder starts = IntStream.builder();
        int matched = 0;
        for (int i = 0; i < text.length(); i++) {
            matched = extend(wanted, border, matched, text.charAt(i));
            if (matched == wanted.length()) {
                starts.add(i + 1 - matched);
                matched = border[matched - 1];
            }
        }
        return starts.build().toArray();
    }

    private static int extend(String wanted, int[] border, int matched, char next) {
        int length = matched;
        while (length > 0 && wanted.charAt(length) != next) {
            length = border[length - 1];
        }
        return wanted.charAt(length) == next ? length + 1 : 0;
    }
}
