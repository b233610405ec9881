package dev.mangchi.model;

import java.util.concurrent.CancellationException;

/** What a call does about Ctrl-C and other interruptions. */
final class Interruptions {
    private Interruptions() {}

    /** An interruption is no fault of the model's, so it must not abort the refinement. Sets the flag again. */
    static CancellationException cancelled(String model) {
        Thread.currentThread().interrupt();
        return new CancellationException("Interrupted while waiting for " + model);
    }

    static void withdraw(Thread shutdownHook) {
        try {
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
        } catch (IllegalStateException tooLate) {
            // The hook is running, and finds nothing left to do.
        }
    }
}
