package dev.mangchi.action;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One refinement's waits. No check event reaches a running job, so it looks: soon at first, then less often. */
final class Pace {
    /** A workflow's token has 1,000 requests an hour. */
    private static final Duration SLOWEST_LOOK = Duration.ofSeconds(60);

    private final Clock clock;
    private final Cancellation cancellation;
    private Duration look = Duration.ofSeconds(1);

    Pace(Clock clock, Cancellation cancellation) {
        this.clock = clock;
        this.cancellation = cancellation;
    }

    /** Until that instant or, if the checks of a commit could end the wait sooner, until the next look at them. */
    void waitUntil(Instant until, @Nullable String commit) {
        Duration asked = Duration.between(clock.instant(), until);
        if (commit == null) {
            cancellation.sleep(asked);
        } else {
            cancellation.sleep(shorter(asked, look));
            look = shorter(look.multipliedBy(2), SLOWEST_LOOK);
        }
    }

    private static Duration shorter(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }
}
