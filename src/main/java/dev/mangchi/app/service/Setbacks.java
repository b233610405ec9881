package dev.mangchi.app.service;

import dev.mangchi.app.database.DatabaseException;
import dev.mangchi.app.queue.Setback;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.text.RefusalException;
import java.time.Clock;
import java.time.Duration;

/** Sorts failures, and words them for a pull request, where nothing of the operator's may show. */
final class Setbacks {
    private Setbacks() {}

    static Setback of(RuntimeException failure, Clock clock) {
        if (failure instanceof TryLaterException later) {
            return later.isRateLimit()
                    ? new Setback.Throttled(clock.instant().plus(later.delay()))
                    : new Setback.Passing("GitHub kept failing. " + later.getMessage(), later.delay());
        }
        if (failure instanceof DatabaseException) {
            return new Setback.Passing(
                    "The service's database kept failing; its operator has the details in the log.", Duration.ZERO);
        }
        return new Setback.Lasting(
                failure instanceof RefusalException refusal
                        ? refusal.getMessage()
                        : "mangchi met an internal error; the service's operator has the details in the log.");
    }
}
