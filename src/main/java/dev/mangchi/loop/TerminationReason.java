package dev.mangchi.loop;

import java.util.Locale;

/** Why a refinement ended. */
public enum TerminationReason {
    TWO_CONSECUTIVE_PASS(Status.CONVERGED),
    TWO_VERIFIED_ROUNDS(Status.CONVERGED),
    AXES_EXHAUSTED(Status.CONVERGED),
    GATE_PASSED(Status.CONVERGED),
    ROUND_CAP(Status.CLOSED),
    USER_STOP(Status.CLOSED),
    FORCED_ACCEPT_THRESHOLD(Status.ABORTED),
    INVALID_REPLY(Status.ABORTED),
    ROUND_BUDGET(Status.ABORTED),
    CONTEXT_WINDOW(Status.ABORTED),
    TOKEN_BUDGET(Status.ABORTED),
    MODEL_UNAVAILABLE(Status.ABORTED),
    GATE_FAILED(Status.ABORTED),
    GATE_UNAVAILABLE(Status.ABORTED),
    /** What ran the loop went away: its container died or hung, or its job was cancelled. */
    INTERRUPTED(Status.ABORTED);

    private final Status status;

    TerminationReason(Status status) {
        this.status = status;
    }

    public Status status() {
        return status;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
