package dev.mangchi.sweep;

import dev.mangchi.checks.GatePlan;
import dev.mangchi.store.VersionedJson;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is settled when a sweep takes a file up. It never changes and never leaves the host.
 *
 * @param origin names the refinement, through every sweep that works on it
 * @param generation of its record
 * @param base the tip of {@code baseBranch} that the commit goes on
 * @param second dates the commits
 * @param plan null when there is no gate, or the host's command is the gate
 * @param notes sentences for the review
 */
record Ticket(
        String origin,
        int generation,
        String baseBranch,
        String base,
        long second,
        @Nullable GatePlan plan,
        boolean allowSelfReview,
        boolean trailInCommit,
        String reasons,
        List<String> notes) {
    static final VersionedJson<Ticket> FILE = new VersionedJson<>("ticket.json", 1, Ticket.class);

    Instant time() {
        return Instant.ofEpochSecond(second);
    }
}
