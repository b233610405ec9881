package dev.mangchi.app.queue;

import java.time.Duration;
import java.time.Instant;

/** What a failure means for its task. A cause is a sentence that may be shown to the task's user. */
public sealed interface Setback {
    /** A rate limit: the task waits, and loses no attempt. */
    record Throttled(Instant until) implements Setback {}

    /** An outage, which is worth waiting out. */
    record Passing(String cause, Duration leastPause) implements Setback {}

    /** Something that will probably fail in the same way again. */
    record Lasting(String cause) implements Setback {}
}
