package dev.mangchi.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.EditList;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.util.QuotedString;

/** The line differences between two versions of a file, by their bytes. */
public final class Diff {
    private final SourceFile before;
    private final SourceFile after;
    private final List<Hunk> hunks;

    private Diff(SourceFile before, SourceFile after) {
        this.before = before;
        this.after = after;
        hunks = Lines.diff(before.rawLines(), after.rawLines());
    }

    public static Diff between(SourceFile before, SourceFile after) {
        return new Diff(before, after);
    }

    public List<Hunk> hunks() {
        return hunks;
    }

    /** A unified diff of the shown lines, for reading; empty when nothing changed. */
    public String unified() {
        EditList edits = new EditList();
        for (Hunk hunk : hunks) {
            edits.add(new org.eclipse.jgit.diff.Edit(
                    hunk.beforeStart(), hunk.beforeEnd(), hunk.afterStart(), hunk.afterEnd()));
        }
        String header = "--- %s\n+++ %s\n".formatted(quoted("a/"), quoted("b/"));
        RawText from = new RawText(before.shownText().getBytes(UTF_8));
        RawText to = new RawText(after.shownText().getBytes(UTF_8));
        return new String(format(header, edits, from, to), UTF_8);
    }

    /** A patch of the exact bytes, secrets included, that {@code git apply} takes. */
    public byte[] gitPatch() {
        // Git needs a tab to see where a name with spaces ends.
        String header = "diff --git %1$s %2$s\n--- %1$s%3$s\n+++ %2$s%3$s\n"
                .formatted(quoted("a/"), quoted("b/"), before.path().contains(" ") ? "\t" : "");
        RawText from = new RawText(before.bytes());
        RawText to = new RawText(after.bytes());
        return format(header, new HistogramDiff().diff(RawTextComparator.DEFAULT, from, to), from, to);
    }

    /** Where lines of the earlier version stand in the later one; always lines that exist there. */
    public LineRange follow(LineRange before) {
        int lastLine = Math.max(1, after.lineCount());
        int first = Math.min(lastLine, follow(before.first(), false));
        return new LineRange(first, Math.max(first, Math.min(lastLine, follow(before.last(), true))));
    }

    private int follow(int line, boolean isLast) {
        int shift = 0;
        for (Hunk hunk : hunks) {
            if (line <= hunk.beforeStart()) {
                break;
            }
            if (line <= hunk.beforeEnd()) {
                int sameDepth = Math.min(hunk.afterEnd(), hunk.afterStart() + line - hunk.beforeStart());
                if (isLast) {
                    return line == hunk.beforeEnd() ? hunk.afterEnd() : sameDepth;
                }
                return Math.max(hunk.afterStart() + 1, sameDepth);
            }
            shift = hunk.afterEnd() - hunk.beforeEnd();
        }
        return line + shift;
    }

    private String quoted(String side) {
        return QuotedString.GIT_PATH_MINIMAL.quote(side + before.path());
    }

    private static byte[] format(String header, EditList edits, RawText from, RawText to) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (!edits.isEmpty()) {
            out.writeBytes(header.getBytes(UTF_8));
            try (DiffFormatter formatter = new DiffFormatter(out)) {
                formatter.format(edits, from, to);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return out.toByteArray();
    }
}
