package dev.mangchi.source;

/** What a path says about a file. */
public final class FileKinds {
    private FileKinds() {}

    /** Program source, as opposed to prose, data, lock files and media. */
    public static boolean isCode(String path) {
        throw new UnsupportedOperationException();
    }

    public static boolean isTest(String path) {
        throw new UnsupportedOperationException();
    }

    /** auth, crypto, password, token, secret, permission and the like. */
    public static boolean suggestsSecurity(String path) {
        throw new UnsupportedOperationException();
    }

    /** The info string for a Markdown code fence, such as {@code python}; empty when unknown. */
    public static String fenceLanguage(String path) {
        throw new UnsupportedOperationException();
    }
}
