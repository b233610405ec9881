package dev.mangchi.report;

import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Level;
import dev.mangchi.loop.Turn;
import dev.mangchi.source.LineRange;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Who said what about one finding. */
final class Argument {
    /** The speaker is our own words; what was said is foreign, and may be empty. */
    record Move(String speaker, String said) {
        String line(String shortened) {
            return speaker + (said.isBlank() ? "." : ": " + shortened);
        }
    }

    private Argument() {}

    /** Lines are those of the original file, which is the one that the reader has. */
    static String where(Finding finding) {
        LineRange lines = finding.originalLocus();
        return lines == null ? "" : (lines.first() == lines.last() ? "line " : "lines ") + lines;
    }

    /** Such as "high, line 42, low confidence". */
    static String facts(Finding finding) {
        if (finding.isFromGate()) {
            return "from the gate";
        }
        String doubt = finding.confidence() == Level.LOW ? ", low confidence" : "";
        return Words.lower(finding.severity()) + " severity, " + where(finding) + doubt;
    }

    static String state(Finding finding) {
        return switch (finding.status()) {
            case OPEN -> "Open";
            case FIXED -> "Fixed";
            case DISMISSED -> "Dismissed";
        };
    }

    /** One line for a list. */
    static String gist(Finding finding, int most) {
        return finding.isFromGate()
                ? "The gate failed in round " + finding.round() + "."
                : Words.gist(finding.problem(), most);
    }

    /** The reviewer's proposal is left out where the editor simply made a fix and said which. */
    static List<Move> moves(Finding finding) {
        List<Move> moves = new ArrayList<>();
        if (!finding.isFromGate()) {
            moves.add(new Move("Reviewer", finding.problem()));
            if (!finding.proposedFix().isBlank() && (finding.status() != Finding.State.FIXED || finding.isDisputed())) {
                moves.add(new Move("Proposed fix", finding.proposedFix()));
            }
        }
        for (Turn turn : finding.turns()) {
            String when = turn.round() == finding.round() ? "" : " in round " + turn.round();
            moves.add(new Move(speaker(turn.kind()) + when, turn.reason()));
        }
        return moves;
    }

    /** For an annotation, whose first line serves as its title and whose size is limited. */
    static String plain(Finding finding) {
        return moves(finding).stream()
                .limit(16)
                .map(move -> move.line(Words.clip(move.said(), 800)))
                .collect(Collectors.joining("\n"))
                .replaceFirst("^Reviewer: ", "");
    }

    private static String speaker(Turn.Kind kind) {
        return switch (kind) {
            case ACCEPT -> "Editor accepted";
            case NO_OP_ACCEPT -> "Editor accepted, but changed nothing there";
            case REJECT -> "Editor rejected";
            case AGREE -> "Reviewer agreed";
            case DISAGREE -> "Reviewer disagreed";
            case FORCED_ACCEPT -> "A second disagreement forced an accept";
            case USER_ACCEPT -> "A person accepted it";
            case USER_DISMISS -> "A person dismissed it";
            case GATE_FAILED -> "Gate failed";
            case GATE_PASSED -> "Gate passed";
        };
    }
}
