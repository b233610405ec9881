package dev.mangchi.app.queue;

import java.time.Duration;
import java.util.function.Function;

/** When a task that failed is tried again. The pause doubles with each failure in a row. */
public record Retries(Duration firstPause, Function<RuntimeException, Setback> judge) {
    static final int ATTEMPTS_IF_LASTING = 4;
    /** With a first pause of one second, these take nearly two hours. */
    static final int ATTEMPTS_IF_PASSING = 20;

    private static final int LONGEST_PAUSE_IN_FIRST_PAUSES = 600;

    Duration pauseAfter(int failures) {
        long doubled = 1L << Math.min(failures - 1, ATTEMPTS_IF_PASSING);
        return firstPause.multipliedBy(Math.min(doubled, LONGEST_PAUSE_IN_FIRST_PAUSES));
    }
}
