package dev.mangchi.source;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The lines that a patch changes in more than their layout. */
final class RealChanges {
    private RealChanges() {}

    /** The lines of a stretch that are not blank: their numbers, and what they say. */
    private record Stretch(List<Integer> numbers, List<String> meanings) {
        static Stretch of(List<String> lines, int first, int last, boolean keepIndent) {
            List<Integer> numbers = IntStream.rangeClosed(first, Math.min(last, lines.size()))
                    .filter(n -> !lines.get(n - 1).isBlank())
                    .boxed()
                    .toList();
            return new Stretch(
                    numbers,
                    numbers.stream()
                            .map(n -> meaning(lines.get(n - 1), keepIndent))
                            .toList());
        }

        String joined(int start, int end) {
            return String.join("", meanings.subList(start, end));
        }
    }

    static List<LineRange> of(ShownText text, Patch patch, ShownText patched, boolean keepIndent) {
        List<String> lines = text.lines();
        int first = text.lineAtByte(patch.start());
        int lastTouched =
                Math.min(Math.max(1, lines.size()), text.lineAtByte(Math.max(patch.start(), patch.end() - 1)));
        int patchedEnd = patch.start() + patch.replacement().length;
        Stretch before = Stretch.of(lines, first, text.lineAtByte(patch.end()), keepIndent);
        Stretch after = Stretch.of(patched.lines(), first, patched.lineAtByte(patchedEnd), keepIndent);
        List<LineRange> changed = new ArrayList<>();
        for (Hunk hunk : Lines.diff(before.meanings(), after.meanings())) {
            int start = hunk.beforeStart();
            if (before.joined(start, hunk.beforeEnd()).equals(after.joined(hunk.afterStart(), hunk.afterEnd()))) {
                continue;
            }
            if (start < hunk.beforeEnd()) {
                changed.add(new LineRange(
                        before.numbers().get(start), before.numbers().get(hunk.beforeEnd() - 1)));
            } else {
                int next = start < before.numbers().size() ? before.numbers().get(start) : lastTouched;
                int neighbour = Math.min(next, lastTouched);
                changed.add(new LineRange(neighbour, neighbour));
            }
        }
        return List.copyOf(changed);
    }

    /** Keeps the white space between quotes, where it is data. */
    private static String meaning(String line, boolean keepIndent) {
        int at = line.length() - line.stripLeading().length();
        StringBuilder meaning = new StringBuilder(keepIndent ? line.substring(0, at) : "");
        while (at < line.length()) {
            int end = endOfToken(line, at);
            if (!Character.isWhitespace(line.charAt(at))) {
                meaning.append(line, at, end);
            }
            at = end;
        }
        return meaning.toString();
    }

    private static int endOfToken(String line, int start) {
        char first = line.charAt(start);
        if (first == '\\' && start + 1 < line.length() && !Character.isWhitespace(line.charAt(start + 1))) {
            return start + 2;
        }
        if (first == '"' || first == '\'' || first == '`') {
            for (int at = start + 1; at < line.length(); at += line.charAt(at) == '\\' ? 2 : 1) {
                if (line.charAt(at) == first) {
                    return at + 1;
                }
            }
        }
        return start + 1;
    }

    static String withoutSpace(String text) {
        StringBuilder kept = new StringBuilder();
        text.codePoints().filter(c -> !Character.isWhitespace(c)).forEach(kept::appendCodePoint);
        return kept.toString();
    }
}
