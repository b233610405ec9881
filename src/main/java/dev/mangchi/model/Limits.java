package dev.mangchi.model;

import dev.mangchi.text.RefusalException;
import java.time.Duration;

/**
 * How long a call may take.
 *
 * @param idle the longest silence of a server; models say nothing while they think
 * @param total the whole call, with its retries
 * @param firstPause the wait before the first retry, which then grows
 */
record Limits(Duration connect, Duration idle, Duration total, Duration firstPause) {
    /** The most that is read of one reply: characters from a server, bytes from a file. */
    static final int REPLY_SIZE = 2 << 20;

    private static final String TIMEOUT = "MANGCHI_MODEL_TIMEOUT";
    static final String MORE_TIME = "set " + TIMEOUT + " to more seconds";

    static Limits of(Environment environment) {
        String seconds = environment.get(TIMEOUT).orElse("1800");
        if (!seconds.matches("[1-9][0-9]{0,5}")) {
            throw new RefusalException(
                    TIMEOUT + " is '" + environment.quote(seconds) + "'; give a number of seconds, such as 1800.");
        }
        Duration total = Duration.ofSeconds(Long.parseLong(seconds));
        return new Limits(Duration.ofSeconds(15), total.dividedBy(3), total, Duration.ofSeconds(1));
    }

    static String inWords(Duration duration) {
        long seconds = Math.max(1, duration.toSeconds());
        return seconds < 120 ? seconds + " s" : duration.toMinutes() + " minutes";
    }
}
