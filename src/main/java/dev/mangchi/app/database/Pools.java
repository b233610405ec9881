package dev.mangchi.app.database;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.time.Duration;

/** Connections for writing and for reading. With PostgreSQL, one pool does both. */
record Pools(HikariDataSource writers, HikariDataSource readers) implements AutoCloseable {
    private static final int POSTGRES_CONNECTIONS = 10;
    private static final int SQLITE_READERS = 4;
    /** Under the 10 seconds that GitHub waits, so that a delivery fails in a way that GitHub records. */
    static final Duration CONNECTION_WAIT = Duration.ofSeconds(8);

    static Pools of(DatabaseAddress address) {
        if (address instanceof DatabaseAddress.Sqlite sqlite) {
            // SQLite has one writer, and makes the others sleep. Waiting in the pool is quicker.
            return new Pools(sqlite(sqlite, "writer", 1), sqlite(sqlite, "readers", SQLITE_READERS));
        }
        HikariDataSource pool = postgres((DatabaseAddress.Postgres) address);
        return new Pools(pool, pool);
    }

    private static HikariDataSource postgres(DatabaseAddress.Postgres address) {
        HikariConfig config = pool("database", "org.postgresql.Driver", POSTGRES_CONNECTIONS);
        config.setJdbcUrl("jdbc:postgresql://" + address.location());
        config.addDataSourceProperty("ApplicationName", "mangchi");
        config.addDataSourceProperty("socketTimeout", "60");
        address.properties().forEach(config::addDataSourceProperty);
        return new HikariDataSource(config);
    }

    private static HikariDataSource sqlite(DatabaseAddress.Sqlite address, String name, int size) {
        HikariConfig config = pool(name, "org.sqlite.JDBC", size);
        config.setJdbcUrl("jdbc:sqlite:" + address.file());
        config.addDataSourceProperty("journal_mode", "WAL");
        // For db-scheduler's bookkeeping, whose loss in a power cut only repeats a task. Commits.call syncs.
        config.addDataSourceProperty("synchronous", "NORMAL");
        config.addDataSourceProperty("foreign_keys", "true");
        config.addDataSourceProperty("busy_timeout", "5000");
        return new HikariDataSource(config);
    }

    private static HikariConfig pool(String name, String driver, int size) {
        HikariConfig config = new HikariConfig();
        config.setPoolName(name);
        config.setDriverClassName(driver);
        config.setMaximumPoolSize(size);
        config.setConnectionTimeout(CONNECTION_WAIT.toMillis());
        return config;
    }

    @Override
    public void close() {
        readers.close();
        writers.close();
    }
}
