package dev.mangchi.app.database;

import java.util.function.Consumer;
import java.util.function.Function;

/** Runs statements, all or none, and returns once they are on disk. Transactions must not be nested. */
public interface Transactions {
    <T> T call(Function<Sql, T> work);

    /** For queries alone, each of which sees what was committed before it. They wait for no writer. */
    <T> T read(Function<Sql, T> queries);

    default void run(Consumer<Sql> work) {
        call(sql -> {
            work.accept(sql);
            return true;
        });
    }
}
