package dev.mangchi.loop;

import java.util.Locale;

/** Where a refinement stands. */
public enum Status {
    RUNNING,
    CONVERGED,
    CLOSED,
    ABORTED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
