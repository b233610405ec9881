package dev.mangchi.source;

import java.util.Base64;

/**
 * Replaces bytes {@code start} (inclusive) to {@code end} (exclusive) of a file. Stored refinements hold patches, so
 * that their text never depends on how a later release decodes or masks a file.
 */
public record Patch(int start, int end, String base64) {
    public static Patch of(int start, int end, byte[] replacement) {
        return new Patch(start, end, Base64.getEncoder().encodeToString(replacement));
    }

    public byte[] replacement() {
        return Base64.getDecoder().decode(base64);
    }

    /** Whether the two cannot both be applied: they share a byte, or both insert at one place. */
    public boolean overlaps(Patch other) {
        return (start < other.end && other.start < end) || (start == other.start && end == other.end);
    }
}
