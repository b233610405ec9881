package dev.mangchi.source;

import java.util.List;

/** The line differences between two versions of a file, by their bytes. */
public final class Diff {
    private Diff() {}

    public static Diff between(SourceFile before, SourceFile after) {
        throw new UnsupportedOperationException();
    }

    public List<Hunk> hunks() {
        throw new UnsupportedOperationException();
    }

    public int added() {
        throw new UnsupportedOperationException();
    }

    public int removed() {
        throw new UnsupportedOperationException();
    }

    /** A unified diff of the shown lines, for reading; empty when nothing changed. */
    public String unified() {
        throw new UnsupportedOperationException();
    }

    /** A patch of the exact bytes that {@code git apply} takes. */
    public byte[] gitPatch() {
        throw new UnsupportedOperationException();
    }

    /** Where lines of the earlier version stand in the later one; always lines that exist there. */
    public LineRange follow(LineRange before) {
        throw new UnsupportedOperationException();
    }
}
