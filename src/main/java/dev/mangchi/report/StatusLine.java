package dev.mangchi.report;

import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import java.util.Locale;

/** Where a refinement stands, in one line that has only our own words and so is safe anywhere. */
public final class StatusLine {
    private StatusLine() {}

    /** In Markdown, the comments with which an aborted refinement goes on. */
    public static String howToResume(Refinement refinement) {
        return NextStep.inMarkdown(NextStep.toResume(refinement, Commands.ON_PULL_REQUEST));
    }

    /** Such as "Converged after 3 rounds: 2 fixed, nothing open; gate passed". It does not name the file. */
    public static String of(Refinement refinement) {
        String reason = refinement.status() == Status.ABORTED ? " (" + refinement.terminationReason() + ")" : "";
        String gate = refinement.awaitsGate()
                ? "waiting for the gate"
                : Outcome.gateVerdict(refinement).toLowerCase(Locale.ROOT);
        return Outcome.ending(refinement) + reason + ": " + Outcome.tally(refinement) + "; " + gate
                + (refinement.selfReview() ? "; self-review" : "");
    }
}
