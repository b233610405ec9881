package dev.mangchi.loop;

/**
 * The tokens of one call or of several.
 *
 * @param input all input tokens, including those read from and written to the cache
 * @param estimated whether any of it is our estimate, because a back end reported no count
 */
public record Usage(long input, long cacheRead, long cacheWrite, long output, boolean estimated) {
    public static final Usage NONE = new Usage(0, 0, 0, 0, false);

    public long total() {
        return input + output;
    }

    public Usage plus(Usage other) {
        return new Usage(
                input + other.input,
                cacheRead + other.cacheRead,
                cacheWrite + other.cacheWrite,
                output + other.output,
                estimated || other.estimated);
    }
}
