package dev.mangchi.pullrequest;

import dev.mangchi.loop.Refinement;
import dev.mangchi.store.VersionedJson;

/**
 * Which refinement a record holds and how far it had come, so that workflows, which cannot see each other's jobs, never
 * set it back.
 *
 * @param origin the same for every state of one refinement
 * @param generation grows with each start and each {@code --continue} in this folder
 */
public record Lineage(String origin, int generation, int replies, boolean finished) {
    static final VersionedJson<Lineage> FILE = new VersionedJson<>("lineage.json", 1, Lineage.class);

    public static Lineage of(String origin, int generation, Refinement refinement) {
        return new Lineage(origin, generation, refinement.calls().size(), refinement.isFinished());
    }

    /** Whether the folder now belongs to a later command than the other's, or to a rival that wrote first. */
    boolean displaces(Lineage other) {
        return generation > other.generation || (generation == other.generation && !origin.equals(other.origin));
    }

    Lineage unfinished() {
        return new Lineage(origin, generation, replies, false);
    }

    boolean isAheadOf(Lineage other) {
        return displaces(other)
                || (generation == other.generation && finished && (!other.finished || replies > other.replies));
    }
}
