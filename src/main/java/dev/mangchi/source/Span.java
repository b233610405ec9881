package dev.mangchi.source;

/** Characters {@code start} (inclusive) to {@code end} (exclusive) of a text. */
public record Span(int start, int end) {
    public boolean overlaps(Span other) {
        return start < other.end && other.start < end;
    }

    String of(String text) {
        return text.substring(start, end);
    }
}
