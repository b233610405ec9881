package dev.mangchi.pullrequest;

import dev.mangchi.loop.Refinement;
import dev.mangchi.store.VersionedJson;

/**
 * Which refinement a record holds and how far it had come, so that jobs that cannot see each other never set it back.
 *
 * @param origin the same for every state of one refinement
 * @param resumes how often it has been continued
 */
record Lineage(String origin, int resumes, int replies, boolean finished) {
    static final VersionedJson<Lineage> FILE = new VersionedJson<>("lineage.json", 1, Lineage.class);

    static Lineage of(String origin, int resumes, Refinement refinement) {
        return new Lineage(origin, resumes, refinement.calls().size(), refinement.isFinished());
    }

    /** Whether a later {@code --continue} has taken the other's refinement over. */
    boolean tookOver(Lineage other) {
        return origin.equals(other.origin) && resumes > other.resumes;
    }

    boolean isAheadOf(Lineage other) {
        boolean sameRun = origin.equals(other.origin) && resumes == other.resumes;
        return tookOver(other) || (sameRun && finished && (!other.finished || replies > other.replies));
    }
}
