package dev.mangchi.source;

import java.util.Optional;

/** Three-way merges. */
public final class Merge {
    private Merge() {}

    /** Empty on a conflict. */
    public static Optional<byte[]> threeWay(byte[] base, byte[] ours, byte[] theirs) {
        throw new UnsupportedOperationException();
    }
}
