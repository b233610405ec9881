package dev.mangchi.pullrequest;

import java.util.Optional;

/** Reads webhook events. It does no I/O, so it can run before a delivery is acknowledged. */
@SuppressWarnings("DoNotCallSuggester")
public final class Notices {
    private Notices() {}

    /**
     * Empty for an event that asks nothing of the bot. Throws {@code IllegalArgumentException} if the payload is not
     * JSON.
     *
     * @param delivery names this delivery, and is the same when it is repeated
     */
    public static Optional<Notice> read(String event, String delivery, String payload) {
        throw new UnsupportedOperationException();
    }
}
