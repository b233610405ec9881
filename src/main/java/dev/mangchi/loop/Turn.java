package dev.mangchi.loop;

/** One move in the argument over a finding. The reason is a model's text, or the gate's summary, or empty. */
public record Turn(int round, Kind kind, String reason) {
    /** Who moved, and how. */
    public enum Kind {
        /** The editor accepted and its edits changed the locus; for a gate finding, changed anything. */
        ACCEPT,
        /** The editor accepted, but its edits changed nothing near the locus. */
        NO_OP_ACCEPT,
        REJECT,
        /** The reviewer agrees with the rejection. */
        AGREE,
        DISAGREE,
        /** Follows a second DISAGREE in a row. */
        FORCED_ACCEPT,
        USER_ACCEPT,
        USER_DISMISS,
        GATE_FAILED,
        GATE_PASSED
    }
}
