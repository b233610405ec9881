package dev.mangchi.pullrequest;

import dev.mangchi.checks.GatePlan;
import dev.mangchi.store.VersionedJson;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a command hands to its job. It never changes and never leaves the host.
 *
 * @param generation see {@link Lineage}
 * @param second when the command was taken, which dates the job's commits
 * @param diff the pull request's diff of the file at the pinned head, or empty
 * @param plan null when there is no gate, or the host's command is the gate
 * @param notes sentences for the review
 * @param foreignSecret whether a fork's file holds a secret that the repository does not
 */
record Order(
        Task task,
        int generation,
        long second,
        String diff,
        @Nullable GatePlan plan,
        List<String> notes,
        boolean foreignSecret) {
    static final VersionedJson<Order> FILE = new VersionedJson<>("order.json", 1, Order.class);

    enum Task {
        REFINE,
        /** Writes down that a paused refinement was stopped. */
        STOP,
        /** The same from a record that no review vouches for, so that nothing is pushed. */
        STOP_UNVOUCHED,
        /** The same for a refinement that another workflow may still be running, and will then deliver. */
        STOP_ELSEWHERE;

        boolean mayPush() {
            return this == REFINE || this == STOP;
        }
    }

    Instant time() {
        return Instant.ofEpochSecond(second);
    }
}
