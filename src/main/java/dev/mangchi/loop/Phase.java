package dev.mangchi.loop;

import java.util.Locale;

/** What the loop does next. An abort keeps the phase, so that resuming picks up there. */
public enum Phase {
    PREPARE,
    REVIEW,
    DECIDE,
    VERIFY,
    /** The editor makes the fixes that it may no longer reject. */
    ENFORCE,
    CONCLUDE,
    GATE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
