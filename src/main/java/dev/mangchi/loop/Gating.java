package dev.mangchi.loop;

/** The gate's part in the loop. */
public final class Gating {
    private Gating() {}

    /** Hands the gate's result to a refinement that awaits it. The caller saves it and runs the loop again. */
    public static Refinement record(Refinement refinement, GateResult result) {
        throw new UnsupportedOperationException();
    }
}
