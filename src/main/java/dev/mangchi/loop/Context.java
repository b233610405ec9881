package dev.mangchi.loop;

import java.util.List;

/**
 * What the models are shown of the repository besides the file. A caller gathers whole texts, most useful first; the
 * loop's first step outlines, masks and numbers them and cuts them to the budget, since it may run in a container.
 *
 * @param fitted whether that step has been taken
 */
public record Context(List<Piece> pieces, int tokenBudget, boolean fitted) {
    public static final int DEFAULT_TOKEN_BUDGET = 12_000;
    public static final Context NONE = new Context(List.of(), DEFAULT_TOKEN_BUDGET);

    public Context(List<Piece> pieces, int tokenBudget) {
        this(pieces, tokenBudget, false);
    }

    /** What a piece is to the file. Imports and neighbours are shown as outlines. */
    public enum Kind {
        PR_TITLE,
        PR_DIFF,
        GUIDANCE,
        TEST,
        IMPORT,
        NEIGHBOUR
    }

    /**
     * One text.
     *
     * @param path in the repository; the refined file's own for the title and the diff
     * @param cut whether the budget left some of it out; false as gathered
     */
    public record Piece(Kind kind, String path, String text, boolean cut) {
        public Piece(Kind kind, String path, String text) {
            this(kind, path, text, false);
        }
    }
}
