package dev.mangchi.action;

import dev.mangchi.pullrequest.Outcome;
import dev.mangchi.pullrequest.Progress;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;

/** Takes refinements to their end. No check event reaches a running job, so it looks: soon at first, then less often. */
record Driver(Clock clock, Cancellation cancellation, Patience patience) {
    private static final int AT_ONCE = 3;
    private static final Duration FIRST_LOOK = Duration.ofSeconds(1);
    /** A workflow's token has 1,000 requests an hour. */
    private static final Duration SLOWEST_LOOK = Duration.ofSeconds(60);

    /** One refinement: its next step, and how to end it for a cause. */
    record Work(Supplier<Progress> advance, Function<String, Outcome> giveUp) {}

    List<Outcome> finish(List<Work> all) {
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE, Threads::daemon);
        try {
            List<CompletableFuture<Outcome>> running = all.stream()
                    .map(work -> CompletableFuture.supplyAsync(() -> finish(work), threads))
                    .toList();
            CompletableFuture.allOf(running.toArray(CompletableFuture[]::new))
                    .exceptionally(failure -> null)
                    .join();
            return running.stream().map(Threads::result).toList();
        } finally {
            threads.shutdown();
        }
    }

    private Outcome finish(Work work) {
        Duration look = FIRST_LOOK;
        try {
            while (!cancellation.isRequested()) {
                Progress progress = patience.with(work.advance());
                if (progress instanceof Progress.Done done) {
                    return done.outcome();
                } else if (progress instanceof Progress.Wait wait) {
                    Duration asked = Duration.between(clock.instant(), wait.until());
                    cancellation.sleep(wait.commit() == null ? asked : shorter(asked, look));
                    look = shorter(look.multipliedBy(2), SLOWEST_LOOK);
                }
            }
        } catch (RuntimeException e) {
            return work.giveUp().apply(Patience.cause(e));
        }
        return work.giveUp().apply(Cancellation.CAUSE);
    }

    private static Duration shorter(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }
}
