package dev.mangchi.source;

import org.jspecify.annotations.Nullable;

/** An edit as a model words it: exact text, its replacement, and a line that picks one of several occurrences. */
public record Edit(String oldText, String newText, @Nullable Integer line) {
    String oldWithLf() {
        return oldText.replace("\r\n", "\n");
    }

    String newWithLf() {
        return newText.replace("\r\n", "\n");
    }
}
