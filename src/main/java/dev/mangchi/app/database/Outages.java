package dev.mangchi.app.database;

import static java.lang.System.Logger.Level.WARNING;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Holds on to what only this process has, such as a model's reply, while the database restarts or fails over. */
public final class Outages {
    private static final System.Logger LOG = System.getLogger(Outages.class.getName());
    private static final Duration LONGEST = Duration.ofMinutes(5);

    private Outages() {}

    /** The work may take effect twice: a commit can succeed though its answer is lost. */
    public static void outlast(Transactions database, Consumer<Sql> work) {
        long start = System.nanoTime();
        for (boolean first = true; ; first = false) {
            try {
                database.run(work);
                return;
            } catch (DatabaseException e) {
                if (first) {
                    LOG.log(
                            WARNING,
                            "Could not save, and will keep trying for " + LONGEST.toMinutes() + " minutes: "
                                    + e.getMessage());
                }
                if (System.nanoTime() - start > LONGEST.toNanos() || !rest()) {
                    throw e;
                }
            }
        }
    }

    private static boolean rest() {
        try {
            TimeUnit.SECONDS.sleep(1);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
