package dev.mangchi.app.queue;

import com.zaxxer.hikari.HikariDataSource;
import dev.mangchi.app.database.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * db-scheduler takes one data source, and only ever asks it for a connection. This one gives its polling thread, which
 * only reads, a reader: ranking a long backlog must not keep SQLite's one writer from a delivery.
 */
final class SchedulerConnections extends HikariDataSource {
    private static final class Poller extends Thread {
        Poller(Runnable work) {
            super(work, "queue-poller");
        }
    }

    private final Database database;

    SchedulerConnections(Database database) {
        this.database = database;
    }

    static ExecutorService poller() {
        return Executors.newSingleThreadExecutor(Poller::new);
    }

    @Override
    public Connection getConnection() throws SQLException {
        return (Thread.currentThread() instanceof Poller ? database.readers() : database.writers()).getConnection();
    }
}
