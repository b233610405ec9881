package dev.mangchi.action;

import dev.mangchi.github.TryLaterException;
import dev.mangchi.text.RefusalException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Repeats a step through GitHub's rate limits and passing failures. */
record Patience(Cancellation cancellation, Log log) {
    private static final int MOST_TRIES = 6;
    /** A spent quota comes back within the hour. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(65);

    <T> T with(Supplier<T> step) {
        for (int tries = 1; ; tries++) {
            try {
                return step.get();
            } catch (TryLaterException e) {
                Duration backOff = Duration.ofSeconds(1L << (tries - 1));
                Duration wait = e.delay().compareTo(backOff) > 0 ? e.delay() : backOff;
                if (tries == MOST_TRIES || wait.compareTo(LONGEST_WAIT) > 0) {
                    throw e;
                }
                log.say(e.getMessage() + " Trying again in " + wait.toSeconds() + " s.");
                cancellation.sleep(wait);
                if (cancellation.isRequested()) {
                    throw new TryLaterException(Cancellation.CAUSE);
                }
            }
        }
    }

    /** A failure as a sentence for the log and the pull request. */
    static String cause(RuntimeException failure) {
        if (failure instanceof CancellationException) {
            return Cancellation.CAUSE;
        }
        return failure instanceof RefusalException || failure instanceof TryLaterException
                ? String.valueOf(failure.getMessage())
                : "Internal error (" + failure + "); please report it.";
    }
}
