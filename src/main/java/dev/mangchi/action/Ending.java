package dev.mangchi.action;

import java.util.Locale;

/** How a job went, from best to worst: the output {@code status}. */
public enum Ending {
    /** The event asked nothing of mangchi. */
    IGNORED,
    /** The commenter may not write to the repository. */
    DENIED,
    /** The command needed no refinement, as {@code help} and {@code apply} do not. */
    ANSWERED,
    CONVERGED,
    CLOSED,
    REFUSED,
    ABORTED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
