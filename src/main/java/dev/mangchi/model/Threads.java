package dev.mangchi.model;

import java.util.concurrent.CancellationException;

/** Starting and interrupting the threads of a call. */
final class Threads {
    private Threads() {}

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

    /** The thread never keeps mangchi from exiting. */
    static Thread start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
