package dev.mangchi.checks;

import dev.mangchi.loop.GateResult;
import java.time.Instant;

/** What one look at the checks came to. */
public sealed interface Poll {
    record Done(GateResult result) implements Poll {}

    /**
     * Store the watch and poll it again at that time, or sooner when a check of its commit changes.
     *
     * @param note a sentence for people about what is awaited
     */
    record Waiting(Watch watch, Instant at, String note) implements Poll {}
}
