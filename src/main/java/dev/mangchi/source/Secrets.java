package dev.mangchi.source;

/** Private keys and well-known token patterns. */
public final class Secrets {
    private Secrets() {}

    /** The text with a placeholder for each secret, and as many lines as before. */
    public static String mask(String text) {
        throw new UnsupportedOperationException();
    }
}
