package dev.mangchi.report;

import java.util.ArrayList;
import java.util.List;

/** Where a code span stands in one line, its backticks included. */
record CodeSpan(int start, int end, int ticks) {
    /** In Markdown a backslash keeps a backtick from opening a span; in a model's prose it is just a backslash. */
    static List<CodeSpan> in(String line, boolean backslashEscapes) {
        List<CodeSpan> spans = new ArrayList<>();
        int at = 0;
        while (at < line.length()) {
            if (line.charAt(at) != '`') {
                at += backslashEscapes && line.charAt(at) == '\\' ? 2 : 1;
                continue;
            }
            int ticks = runAt(line, at);
            int closer = nextRun(line, at + ticks, ticks);
            if (closer >= 0) {
                spans.add(new CodeSpan(at, closer + ticks, ticks));
            }
            at = Math.max(at, closer) + ticks;
        }
        return spans;
    }

    String content(String line) {
        String inner = line.substring(start + ticks, end - ticks);
        boolean padded = inner.startsWith(" ") && inner.endsWith(" ") && !inner.isBlank();
        return padded ? inner.substring(1, inner.length() - 1) : inner;
    }

    private static int nextRun(String line, int from, int ticks) {
        int at = line.indexOf('`', from);
        while (at >= 0 && runAt(line, at) != ticks) {
            at = line.indexOf('`', at + runAt(line, at));
        }
        return at;
    }

    private static int runAt(String line, int start) {
        int end = start;
        while (end < line.length() && line.charAt(end) == '`') {
            end++;
        }
        return end - start;
    }
}
