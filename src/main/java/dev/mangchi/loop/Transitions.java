package dev.mangchi.loop;

import dev.mangchi.source.FileKinds;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What can be done to a refinement from outside the loop. The caller saves the result. */
public final class Transitions {
    private Transitions() {}

    /** {@code --stop}. A finished refinement stays as it is. */
    public static Refinement stop(Refinement refinement) {
        return refinement.isFinished()
                ? refinement
                : Draft.change(refinement, draft -> draft.end(TerminationReason.USER_STOP, ""));
    }

    /** Aborts a running refinement, so that {@code --continue} resumes it. Any other stays as it is. */
    public static Refinement abort(Refinement refinement, TerminationReason reason, String detail) {
        if (reason.status() != Status.ABORTED) {
            throw new IllegalArgumentException(reason + " is not an abort");
        }
        return refinement.status() == Status.RUNNING
                ? Draft.change(refinement, draft -> draft.end(reason, detail))
                : refinement;
    }

    /** {@code --continue}. Throws {@code RefusalException} if it is finished or a ruling names no open finding. */
    public static Refinement resume(Refinement refinement, Rulings rulings) {
        if (refinement.isFinished()) {
            throw new RefusalException("The refinement of " + Plain.line(refinement.path()) + " has already ended ("
                    + refinement.terminationReason() + "); start a new one instead of continuing it.");
        }
        Set<String> accepted = openIds(refinement, rulings.accept());
        Set<String> dismissed = openIds(refinement, rulings.dismiss());
        accepted.stream().filter(dismissed::contains).findFirst().ifPresent(id -> {
            throw new RefusalException(id + " is both accepted and dismissed; keep one of the two.");
        });
        return Draft.change(refinement, draft -> {
            accepted.forEach(id -> draft.turn(id, Turn.Kind.USER_ACCEPT, "", Finding.State.OPEN));
            dismissed.forEach(id -> draft.turn(id, Turn.Kind.USER_DISMISS, "", Finding.State.DISMISSED));
            if (draft.phase == Phase.GATE || draft.phase == Phase.CONCLUDE) {
                draft.phase = accepted.isEmpty() ? Phase.CONCLUDE : Phase.ENFORCE;
            }
            if (rulings.forceRound()) {
                draft.options = draft.options.withForceRound();
            }
            if (draft.terminationReason == TerminationReason.FORCED_ACCEPT_THRESHOLD) {
                draft.forcedAcceptCount = 0;
            }
            if (draft.terminationReason == TerminationReason.TOKEN_BUDGET) {
                draft.budgetStart = Budgets.reviewerTokens(refinement);
            }
            draft.staleGateRuns = draft.gateRuns.size();
            draft.status = Status.RUNNING;
            draft.terminationReason = null;
            draft.terminationDetail = "";
        });
    }

    /** Notes who has the roles now. Once a refinement has been self-reviewed, it stays marked. */
    public static Refinement cast(Refinement refinement, Models models) {
        if (models.selfReview() && FileKinds.suggestsSecurity(refinement.path())) {
            throw new RefusalException(Plain.line(refinement.path())
                    + " looks like security code, which a model may not review for itself; set OPENAI_API_KEY or name"
                    + " a reviewer in MANGCHI_REVIEWER.");
        }
        return Draft.change(refinement, draft -> {
            draft.reviewer = models.reviewer().name();
            draft.editor = models.editor().name();
            draft.selfReview |= models.selfReview();
            if (draft.selfReview) {
                // Self-review has no verify step, so rejections that were waiting for one stand.
                List<Finding> waiting =
                        Verifying.rejections(refinement).agenda().findings();
                draft.findings.replaceAll(finding -> waiting.contains(finding) ? finding.dismissed() : finding);
            }
        });
    }

    private static Set<String> openIds(Refinement refinement, List<String> typed) {
        List<String> open = refinement.openFindings().stream().map(Finding::id).toList();
        return typed.stream()
                .map(id -> open.stream()
                        .filter(id.strip()::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new RefusalException("'" + Plain.line(id, 60) + "' is not an open finding; "
                                + (open.isEmpty()
                                        ? "nothing is open, so continue without --accept and --dismiss."
                                        : "choose from " + String.join(", ", open) + "."))))
                .collect(Collectors.toSet());
    }
}
