package dev.mangchi.loop;

import java.util.Locale;
import java.util.Optional;

/** The limits on tokens. */
public final class Budgets {
    public static final int ROUND = 80_000;
    public static final int CONTEXT_WINDOW = 180_000;
    public static final int REVIEWER_WARNING = 150_000;
    public static final int REVIEWER = 500_000;

    private Budgets() {}

    /** The refinement aborted, if the request would pass a limit. */
    static Optional<Refinement> refuse(Refinement refinement, Request request) {
        return refuse(refinement, request, usedOfBudget(refinement));
    }

    /** The same for a caller that keeps its own count of what the reviewer has used. */
    public static Optional<Refinement> refuse(Refinement refinement, Request request, long used) {
        String prompt = request.prompt().text();
        int tokens = Tokens.against(CONTEXT_WINDOW, prompt);
        if (tokens >= CONTEXT_WINDOW) {
            return abort(
                    refinement,
                    TerminationReason.CONTEXT_WINDOW,
                    "The next call would take about %,d tokens, and no call may take %,d or more.",
                    tokens,
                    CONTEXT_WINDOW);
        }
        if (!request.step().isReviewers()) {
            return Optional.empty();
        }
        if (!refinement.options().forceRound()) {
            tokens = Tokens.against(ROUND, prompt);
            if (tokens >= ROUND) {
                return abort(
                        refinement,
                        TerminationReason.ROUND_BUDGET,
                        "The reviewer's prompt would take about %,d tokens, and a round's budget is %,d.",
                        tokens,
                        ROUND);
            }
        }
        return used >= REVIEWER
                ? abort(
                        refinement,
                        TerminationReason.TOKEN_BUDGET,
                        "The reviewer has used %,d tokens, and its budget is %,d.",
                        used,
                        REVIEWER)
                : Optional.empty();
    }

    /** The warning that is due if the reviewer passed the mark between the two. */
    public static Optional<String> warning(Refinement before, Refinement after) {
        long used = usedOfBudget(after);
        return usedOfBudget(before) < REVIEWER_WARNING && used >= REVIEWER_WARNING
                ? Optional.of(String.format(
                        Locale.ROOT, "The reviewer has used %,d tokens; the refinement pauses at %,d.", used, REVIEWER))
                : Optional.empty();
    }

    static long reviewerTokens(Refinement refinement) {
        return refinement.calls().stream()
                .filter(call -> call.step().isReviewers())
                .mapToLong(call -> call.usage().total())
                .sum();
    }

    /** The reviewer's tokens since the current budget was granted. */
    public static long usedOfBudget(Refinement refinement) {
        return reviewerTokens(refinement) - refinement.cursor().budgetStart();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not on the class path.
    private static Optional<Refinement> abort(
            Refinement refinement, TerminationReason reason, String sentence, long tokens, int limit) {
        return Optional.of(Transitions.abort(refinement, reason, String.format(Locale.ROOT, sentence, tokens, limit)));
    }
}
