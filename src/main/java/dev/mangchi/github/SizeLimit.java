package dev.mangchi.github;

/** How much of an answer is kept in memory: its start, after which the download stops, or its end. */
public record SizeLimit(int bytes, boolean keepEnd) {
    public static SizeLimit first(int bytes) {
        return new SizeLimit(bytes, false);
    }

    static SizeLimit last(int bytes) {
        return new SizeLimit(bytes, true);
    }
}
