package dev.mangchi.kit.models;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CountDownLatch;

/** A way for one request to go wrong. mangchi retries 429, 5xx and broken streams itself, four attempts in all. */
public sealed interface Fault {
    /** Fails before answering. With {@code Retry-After: 0}, so that the retries take no time. */
    static Fault status(int status) {
        return status(status, "0");
    }

    static Fault status(int status, String retryAfter) {
        return new Status(status, Map.of("Retry-After", retryAfter), "");
    }

    static Fault delay(Duration duration) {
        return new Hold(new CountDownLatch(1), duration);
    }

    /** Records the request, and answers it only once the latch opens. */
    static Fault holdUntil(CountDownLatch latch) {
        return new Hold(latch, Duration.ofHours(1));
    }

    /** An empty body stands for the vendor's usual one. */
    record Status(int status, Map<String, String> headers, String body) implements Fault {}

    record Hold(CountDownLatch latch, Duration atMost) implements Fault {}

    /** Each in its vendor's own words. */
    enum Kind implements Fault {
        NONE,
        NO_CREDIT,
        RETIRED_MODEL,
        /** The connection closes with no response. */
        HANG_UP,
        /** The connection closes after half of the reply. */
        DROPPED_STREAM,
        /** Half of the reply, then silence until the server is closed. */
        STALL,
        /** The whole reply, then an error event in place of the end. */
        ERROR_AFTER_ANSWERING,
        CUT_OFF,
        REFUSAL,
        EMPTY,
        TOOL_CALL
    }

    Fault NO_CREDIT = Kind.NO_CREDIT;
    Fault RETIRED_MODEL = Kind.RETIRED_MODEL;
    Fault HANG_UP = Kind.HANG_UP;
    Fault DROPPED_STREAM = Kind.DROPPED_STREAM;
    Fault STALL = Kind.STALL;
    Fault ERROR_AFTER_ANSWERING = Kind.ERROR_AFTER_ANSWERING;
    Fault CUT_OFF = Kind.CUT_OFF;
    Fault REFUSAL = Kind.REFUSAL;
    Fault EMPTY = Kind.EMPTY;
    Fault TOOL_CALL = Kind.TOOL_CALL;
}
