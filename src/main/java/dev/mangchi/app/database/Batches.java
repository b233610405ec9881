package dev.mangchi.app.database;

import dev.mangchi.threads.Daemons;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Lets small transactions that arrive together share one commit, so that a slow disk lengthens the batches and not the
 * line. If one of a batch fails, all of it does.
 */
final class Batches implements Transactions {
    private record Job<T>(Function<Sql, T> work, CompletableFuture<T> result) {
        void runIn(Sql sql) {
            T value = work.apply(sql);
            sql.afterCommit(() -> result.complete(value));
        }
    }

    private final Transactions database;
    private final BlockingQueue<Job<?>> waiting = new LinkedBlockingQueue<>();
    /** One thread, which ends when it is idle. */
    private final Executor writer = new ThreadPoolExecutor(0, 1, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>());

    Batches(Transactions database) {
        this.database = database;
    }

    @Override
    public <T> T call(Function<Sql, T> work) {
        Job<T> job = new Job<>(work, new CompletableFuture<>());
        waiting.add(job);
        writer.execute(this::commitWaiting);
        return Daemons.result(job.result());
    }

    @Override
    public <T> T read(Function<Sql, T> queries) {
        return database.read(queries);
    }

    private void commitWaiting() {
        if (waiting.isEmpty()) {
            return;
        }
        List<Job<?>> batch = new ArrayList<>();
        try {
            // Taken only once there is a connection, so that those that came meanwhile join in.
            database.run(sql -> {
                waiting.drainTo(batch);
                batch.forEach(job -> job.runIn(sql));
            });
        } catch (RuntimeException | Error e) {
            if (batch.isEmpty()) {
                waiting.drainTo(batch);
            }
            batch.forEach(job -> job.result().completeExceptionally(e));
        }
    }
}
