package dev.mangchi.action;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Whether the job was cancelled or ran out of time, and waits that end when it is. */
final class Cancellation {
    static final String CAUSE = "The workflow's job was cancelled, or ran out of time.";

    private final CompletableFuture<Boolean> requested = new CompletableFuture<>();

    void request() {
        requested.complete(true);
    }

    boolean isRequested() {
        return requested.isDone();
    }

    void sleep(Duration time) {
        await(new CompletableFuture<Boolean>().completeOnTimeout(true, time.toMillis(), TimeUnit.MILLISECONDS));
    }

    /** Returns when the work has ended, well or badly, or the job is cancelled. */
    void await(CompletableFuture<?> work) {
        CompletableFuture.anyOf(requested, work).exceptionally(failure -> false).join();
    }
}
