package dev.mangchi.github;

import java.time.Duration;

/**
 * A rate limit, a server error or a network failure. A write may have taken effect all the same, so repeat the whole
 * step, which looks before it writes.
 */
public final class TryLaterException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final Duration SOON = Duration.ofSeconds(2);

    private final Duration delay;
    private final boolean rateLimit;

    public TryLaterException(String message) {
        this(message, SOON);
    }

    public TryLaterException(String message, Duration delay) {
        this(message, delay, false);
    }

    private TryLaterException(String message, Duration delay, boolean rateLimit) {
        super(message);
        this.delay = delay;
        this.rateLimit = rateLimit;
    }

    static TryLaterException rateLimit(Duration delay) {
        return new TryLaterException("GitHub's rate limit is reached.", delay, true);
    }

    /** Nothing is broken then, and waiting is sure to help. */
    public boolean isRateLimit() {
        return rateLimit;
    }

    /** The least time to wait. A caller that keeps failing should wait longer each time. */
    public Duration delay() {
        return delay;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
