package dev.mangchi.action;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Work on other threads, which never keep the process alive. */
final class Threads {
    private Threads() {}

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "mangchi-action");
        thread.setDaemon(true);
        return thread;
    }

    static void start(Runnable work) {
        daemon(work).start();
    }

    /** Throws what the work threw. */
    static <T> T result(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
