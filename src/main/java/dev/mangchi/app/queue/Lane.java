package dev.mangchi.app.queue;

import java.util.Locale;

/** Each lane has its own table and threads, so that a command never waits behind a refinement. */
public enum Lane {
    /** For tasks that take seconds and call no model. */
    QUICK,
    /** For tasks that call models. {@code MANGCHI_WORKERS} of them run at once. */
    WORK;

    String table() {
        return this + "_tasks";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
