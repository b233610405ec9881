package dev.mangchi.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSInputEdit;
import org.treesitter.TSLanguage;
import org.treesitter.TSPoint;
import org.treesitter.TSTree;

/** The latest tree without errors. The next version of its file is parsed anew only where it differs. */
final class LastTree {
    /** A tree takes about fifty times the memory of its text. */
    private static final int MOST_BYTES = 256 << 10;

    private static final AtomicReference<@Nullable LastTree> KEPT = new AtomicReference<>();

    private final String path;
    private final TSLanguage grammar;
    private final byte[] text;
    private final TSTree tree;

    private LastTree(String path, TSLanguage grammar, byte[] text, TSTree tree) {
        this.path = path;
        this.grammar = grammar;
        this.text = text;
        this.tree = tree;
    }

    /** Takes the tree over, and closes it in time. */
    static void keep(String path, TSLanguage grammar, byte[] text, TSTree tree) {
        LastTree offered = new LastTree(path, grammar, text, tree);
        boolean useful = text.length <= MOST_BYTES && !tree.getRootNode().hasError();
        LastTree dropped = useful ? KEPT.getAndSet(offered) : offered;
        if (dropped != null) {
            dropped.tree.close();
        }
    }

    /** The kept tree if it is of this file, marked where the text, which ends a line, differs. The caller closes it. */
    static @Nullable TSTree takeFor(String path, TSLanguage grammar, byte[] text) {
        LastTree last = KEPT.get();
        if (last == null
                || !last.path.equals(path)
                || !last.grammar.equals(grammar)
                || !KEPT.compareAndSet(last, null)) {
            return null;
        }
        mark(last.tree, lines(last.text), lines(text));
        return last.tree;
    }

    private static void mark(TSTree tree, List<String> before, List<String> after) {
        int start = 0;
        int row = 0;
        for (Hunk hunk : Lines.diff(before, after)) {
            // The tree already has the earlier hunks, so up to this one it reads as the new text.
            start += bytes(after, row, hunk.afterStart());
            row = hunk.afterStart();
            tree.edit(new TSInputEdit(
                    start,
                    start + bytes(before, hunk.beforeStart(), hunk.beforeEnd()),
                    start + bytes(after, row, hunk.afterEnd()),
                    new TSPoint(row, 0),
                    new TSPoint(row + hunk.beforeEnd() - hunk.beforeStart(), 0),
                    new TSPoint(hunk.afterEnd(), 0)));
        }
    }

    /** With a character for each byte, and without the line ends. */
    private static List<String> lines(byte[] text) {
        return List.of(new String(text, 0, text.length - 1, ISO_8859_1).split("\n", -1));
    }

    private static int bytes(List<String> lines, int from, int to) {
        return lines.subList(from, to).stream()
                .mapToInt(line -> line.length() + 1)
                .sum();
    }
}
