package dev.mangchi.source;

/** Which files mangchi refines. */
public final class Admission {
    public static final int MOST_BYTES = 2 * 1024 * 1024;

    private Admission() {}

    /** Reads the file, or throws {@code RefusalException}: too large, binary, empty, prose, an LFS pointer. */
    public static SourceFile admit(String path, byte[] bytes, boolean force) {
        throw new UnsupportedOperationException();
    }

    /** Throws {@code RefusalException} for a size past the limits, before the bytes are read. */
    public static void checkSize(String path, long bytes, boolean force) {
        throw new UnsupportedOperationException();
    }

    /** Under 80 lines, where the gain is small. */
    public static boolean isSmall(SourceFile file) {
        throw new UnsupportedOperationException();
    }
}
