package dev.mangchi.report;

import dev.mangchi.loop.Context;
import dev.mangchi.loop.Phase;
import dev.mangchi.loop.Refinement;
import dev.mangchi.source.Syntax;
import java.util.ArrayList;
import java.util.List;

/** What a reader should not take for granted. */
final class Caveats {
    private static final int MOST_CAUTIONS = 10;

    private Caveats() {}

    /** What to look at before merging. */
    static List<String> cautions(Refinement refinement, Style style) {
        List<String> cautions = new ArrayList<>(refinement.cautions().stream()
                .limit(MOST_CAUTIONS)
                .map(caution -> "Round " + caution.round()
                        + switch (caution.kind()) {
                            case PUBLIC_DECLARATION_CHANGED -> " changed or removed the public declaration ";
                            case FIX_UNDONE -> " undid the fix for ";
                        }
                        + style.code(Words.clip(caution.detail(), 200)) + ".")
                .toList());
        int more = refinement.cautions().size() - MOST_CAUTIONS;
        if (more > 0) {
            cautions.add("There are more like these: " + more + ", listed in " + style.code("state.json") + ".");
        }
        return cautions;
    }

    /** Sentences; never none, since five rounds cannot cover seven axes. */
    static String notChecked(Refinement refinement, Style style) {
        List<String> sentences = new ArrayList<>();

        sentences.add(style.strong("Not reviewed:") + " " + Words.list(refinement.axesNotReviewed()) + ".");
        if (refinement.syntax() == Syntax.Coverage.NO_GRAMMAR) {
            sentences.add("No syntax check: there is no parser for this kind of file.");
        } else if (refinement.syntax() == Syntax.Coverage.DID_NOT_PARSE_BEFORE) {
            sentences.add("No syntax check: the parser could not read the original file.");
        }
        if (!refinement.options().verify() && !refinement.selfReview()) {
            sentences.add("The reviewer did not check the editor's rejections.");
        }
        return String.join(" ", sentences);
    }

    static String shown(Refinement refinement, Style style) {
        if (refinement.cursor().phase() == Phase.PREPARE) {
            return "The models have not been shown anything yet.";
        }
        List<String> pieces = refinement.context().pieces().stream()
                .map(piece -> name(piece, style) + (piece.cut() ? " (in part)" : ""))
                .toList();
        return pieces.isEmpty()
                ? "The models saw this file and nothing else."
                : "Besides this file, the models saw " + Words.list(pieces) + ".";
    }

    private static String name(Context.Piece piece, Style style) {
        return switch (piece.kind()) {
            case PR_TITLE -> "the pull request's title";
            case PR_DIFF -> "the pull request's diff of it";
            case GUIDANCE, TEST -> style.code(piece.path());
            case IMPORT, NEIGHBOUR -> "an outline of " + style.code(piece.path());
        };
    }
}
