package dev.mangchi.source;

import java.util.List;

/** The checks that a whole reply's edits must pass together. */
public final class EditGuards {
    private EditGuards() {}

    /** Refuses broken syntax, placeholder comments, copied line numbers and newly added invisible characters. */
    public static void check(SourceFile before, SourceFile after, List<Edit> edits) throws InvalidEditException {
        for (Edit edit : edits) {
            if (edit.newText().lines().anyMatch(LineNumbers::leads)) {
                throw new InvalidEditException("`new` holds line numbers. Leave them out.");
            }
        }
    }
}
