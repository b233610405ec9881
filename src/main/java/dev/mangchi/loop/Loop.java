package dev.mangchi.loop;

/** Runs rounds. */
public final class Loop {
    public Loop(Models models, Checkpoint checkpoint, Observer observer) {}

    /** Returns, saved, when the refinement has ended or aborted, awaits the gate, or was asked to pause. */
    public Refinement run(Refinement refinement) {
        throw new UnsupportedOperationException();
    }

    /** The refinement as its first review will find it: the context cut to what is shown. It calls no model. */
    public static Refinement prepare(Refinement refinement) {
        throw new UnsupportedOperationException();
    }

    /** The request for the review that comes next, for {@code --dry-run}. */
    public static Request firstRequest(Refinement refinement) {
        throw new UnsupportedOperationException();
    }
}
