package dev.mangchi.checks;

/**
 * The wait for one commit's checks. Plain data, to be stored between polls; times are epoch milliseconds.
 *
 * @param triggerDueAt when to open the draft pull request or dispatch, if checks are missing; 0 for never, or once done
 * @param seen a digest of the checks as last seen, and {@code changedAt} when they or the trigger last changed
 */
public record Watch(
        GatePlan plan, String branch, String commit, long startedAt, long triggerDueAt, String seen, long changedAt) {
    Watch seeing(String digest, long now) {
        return digest.equals(seen) ? this : new Watch(plan, branch, commit, startedAt, triggerDueAt, digest, now);
    }

    Watch triggered(long now) {
        return new Watch(plan, branch, commit, startedAt, 0, seen, now);
    }

    long deadline() {
        return startedAt + plan.timeoutMillis();
    }

    /** With no change there is no suggested commit, and the head's own checks judge. */
    boolean onHead() {
        return commit.equals(plan.head());
    }
}
