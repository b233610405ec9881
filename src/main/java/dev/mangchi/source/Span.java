package dev.mangchi.source;

/** Characters {@code start} (inclusive) to {@code end} (exclusive) of a text. */
record Span(int start, int end) {
    String of(String text) {
        return text.substring(start, end);
    }
}
