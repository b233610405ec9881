package dev.mangchi.loop;

import org.jspecify.annotations.Nullable;

/**
 * The loop's own bookkeeping.
 *
 * @param round the round under way; 1 before the first review
 * @param complaint what was wrong with the last reply, while its one retry is due
 * @param earlyReview the next round's review, which came in beside a verification and has not been used yet
 * @param budgetStart the reviewer's tokens when the current budget was granted
 * @param staleGateRuns how many gate runs came before the last {@code --continue}, and so are not reused
 * @param ruleHeld whether an ending rule has held, so that only the gate kept the refinement going
 */
public record Cursor(
        Phase phase,
        int round,
        @Nullable String complaint,
        @Nullable EarlyReview earlyReview,
        long budgetStart,
        int staleGateRuns,
        boolean ruleHeld) {
    static final Cursor START = new Cursor(Phase.PREPARE, 1, null, null, 0, 0, false);

    /** A paid reply that waits for its turn, with the hash of the prompt that it answers. */
    public record EarlyReview(String promptSha256, String model, Reply reply) {}
}
