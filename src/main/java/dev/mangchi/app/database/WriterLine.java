package dev.mangchi.app.database;

import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;

/**
 * Orders the transactions that wait for SQLite's one writer. The pool cannot: a newcomer may take the connection while
 * it is being handed to a thread that has waited longer.
 */
final class WriterLine implements Transactions {
    private final Transactions database;
    private final Duration longestUrgentWait;
    /** Lets one ordinary transaction at a time reach {@link #turn}, so that no more can be ahead of an urgent one. */
    private final Lock line = new ReentrantLock(true);

    private final Lock turn = new ReentrantLock(true);

    WriterLine(Transactions database, Duration longestUrgentWait) {
        this.database = database;
        this.longestUrgentWait = longestUrgentWait;
    }

    @Override
    public <T> T call(Function<Sql, T> work) {
        line.lock();
        try {
            turn.lock();
            return useTurn(work);
        } finally {
            line.unlock();
        }
    }

    @Override
    public <T> T read(Function<Sql, T> queries) {
        return database.read(queries);
    }

    /** Its transactions pass those in the line, and fail rather than wait for long. */
    Transactions front() {
        return new Transactions() {
            @Override
            public <T> T call(Function<Sql, T> work) {
                awaitUrgentTurn();
                return useTurn(work);
            }

            @Override
            public <T> T read(Function<Sql, T> queries) {
                return database.read(queries);
            }
        };
    }

    private void awaitUrgentTurn() {
        try {
            if (turn.tryLock(longestUrgentWait.toNanos(), TimeUnit.NANOSECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new DatabaseException(new SQLTimeoutException("Another transaction kept SQLite's writer for too long"));
    }

    private <T> T useTurn(Function<Sql, T> work) {
        try {
            return database.call(work);
        } finally {
            turn.unlock();
        }
    }
}
