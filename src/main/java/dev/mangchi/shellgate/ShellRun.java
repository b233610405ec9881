package dev.mangchi.shellgate;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** How one run of the command went. The status counts only if it exited; the output is the end of both streams. */
record ShellRun(Ending ending, int status, String output, boolean rewroteFile) {
    private static final int POLL_MILLIS = 100;

    enum Ending {
        EXITED,
        TIMED_OUT,
        CANCELLED
    }

    boolean passed() {
        return ending == Ending.EXITED && status == 0;
    }

    static ShellRun of(
            String command,
            Scratch scratch,
            Map<String, String> environment,
            Duration timeout,
            BooleanSupplier cancelled)
            throws IOException {
        Process process = scratch.start(command, environment);
        OutputTail tail = OutputTail.follow(process.getInputStream());
        try {
            Ending seen = await(process, timeout, cancelled);
            Ending ending = scratch.isDiscarded() ? Ending.CANCELLED : seen;
            scratch.endProcesses();
            return new ShellRun(ending, ending == Ending.EXITED ? process.exitValue() : -1, tail.text(), false);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new ShellRun(Ending.CANCELLED, -1, "", false);
        }
    }

    private static Ending await(Process process, Duration timeout, BooleanSupplier cancelled)
            throws InterruptedException {
        long start = System.nanoTime();
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            if (cancelled.getAsBoolean()) {
                return Ending.CANCELLED;
            }
            if (Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) > 0) {
                return Ending.TIMED_OUT;
            }
        }
        return Ending.EXITED;
    }
}
