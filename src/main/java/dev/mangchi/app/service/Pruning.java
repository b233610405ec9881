package dev.mangchi.app.service;

import dev.mangchi.app.database.Transactions;
import java.time.Duration;
import java.time.Instant;

/** Deletes old rows. An ended job's record stays on the repository's records branch. */
final class Pruning {
    /** Well past the seven days for which GitHub can repeat a delivery. */
    private static final Duration KEPT = Duration.ofDays(30);
    /** Small batches, so that no delivery waits long for the database. */
    private static final int BATCH = 20;

    private static final int KEY_BATCH = 2000;

    private Pruning() {}

    static void prune(Transactions database, Instant now) {
        Instant oldest = now.minus(KEPT);
        drain(database, "delete from jobs where id in (select id from jobs where ended_at < ? limit ?)", oldest, BATCH);
        drain(
                database,
                "delete from seen where event_key in (select event_key from seen where seen_at < ? limit ?)",
                oldest,
                KEY_BATCH);
        database.run(sql -> {
            sql.update("delete from turns where served_at < ?", oldest);
            sql.update(
                    "delete from spending where day < ?",
                    Duration.between(Instant.EPOCH, oldest).toDays());
        });
    }

    private static void drain(Transactions database, String statement, Instant oldest, int batch) {
        int deleted;
        do {
            deleted = database.call(sql -> sql.update(statement, oldest, batch));
        } while (deleted == batch);
    }
}
