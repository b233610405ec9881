package dev.mangchi.source;

import java.util.List;

/** What a parser can tell about a file. */
public final class Syntax {
    /** Whether edits of a file are checked for syntax errors. */
    public enum Coverage {
        CHECKED,
        NO_GRAMMAR,
        DID_NOT_PARSE_BEFORE
    }

    private Syntax() {}

    public static Coverage coverage(SourceFile file) {
        return Coverage.NO_GRAMMAR;
    }

    /** The numbers of the lines that declare something, in order: an outline. */
    public static List<Integer> outline(SourceFile file) {
        return List.of();
    }

    /** The signatures, one line each, of public declarations that were removed or changed. */
    public static List<String> publicDeclarationsLost(SourceFile before, SourceFile after) {
        return List.of();
    }
}
