package dev.mangchi.app.queue;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Lets work that has a deadline go before tasks, which have none. Both need the processor and SQLite's one writer, and
 * Java's thread priorities do nothing on Linux.
 */
final class RightOfWay {
    private final Duration longestWait;
    private int urgent;

    /** After {@code longestWait} a task starts anyway, so that a flood cannot starve it. */
    RightOfWay(Duration longestWait) {
        this.longestWait = longestWait;
    }

    <T> T take(Supplier<T> work) {
        count(1);
        try {
            return work.get();
        } finally {
            count(-1);
        }
    }

    /** Returns at the first moment when nothing urgent is under way. */
    synchronized void giveWay() {
        long deadline = System.nanoTime() + longestWait.toNanos();
        try {
            while (urgent > 0 && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void count(int change) {
        urgent += change;
        if (urgent == 0) {
            notifyAll();
        }
    }
}
