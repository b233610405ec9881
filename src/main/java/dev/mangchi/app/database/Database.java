package dev.mangchi.app.database;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool.PoolInitializationException;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** An open database with the current schema. */
public final class Database implements Transactions, AutoCloseable {
    private static final int POSTGRES_CONNECTIONS = 10;
    /** Under the 10 seconds that GitHub waits, so that a delivery fails in a way that GitHub records. */
    private static final Duration CONNECTION_WAIT = Duration.ofSeconds(8);

    private final HikariDataSource pool;
    private final @Nullable SoleUse soleUse;

    private Database(HikariDataSource pool, @Nullable SoleUse soleUse) {
        this.pool = pool;
        this.soleUse = soleUse;
    }

    /** Throws {@code RefusalException} if it cannot be reached, is in use, or comes from a newer release. */
    public static Database open(DatabaseAddress address) {
        SoleUse soleUse = address instanceof DatabaseAddress.Sqlite sqlite ? SoleUse.of(sqlite.file()) : null;
        Database database;
        try {
            database = new Database(new HikariDataSource(configuration(address)), soleUse);
        } catch (PoolInitializationException e) {
            if (soleUse != null) {
                soleUse.close();
            }
            throw unreachable(address, e);
        }
        try {
            Schema.update(database.pool, address);
            return database;
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
    }

    private static HikariConfig configuration(DatabaseAddress address) {
        HikariConfig config = new HikariConfig();
        config.setPoolName("database");
        config.setConnectionTimeout(CONNECTION_WAIT.toMillis());
        if (address instanceof DatabaseAddress.Postgres postgres) {
            config.setDriverClassName("org.postgresql.Driver");
            config.setJdbcUrl("jdbc:postgresql://" + postgres.location());
            config.setMaximumPoolSize(POSTGRES_CONNECTIONS);
            config.addDataSourceProperty("ApplicationName", "mangchi");
            config.addDataSourceProperty("socketTimeout", "60");
            postgres.properties().forEach(config::addDataSourceProperty);
        } else if (address instanceof DatabaseAddress.Sqlite sqlite) {
            config.setDriverClassName("org.sqlite.JDBC");
            config.setJdbcUrl("jdbc:sqlite:" + sqlite.file());
            // SQLite has one writer, and makes the others sleep. Waiting in the pool is quicker.
            config.setMaximumPoolSize(1);
            config.addDataSourceProperty("journal_mode", "WAL");
            config.addDataSourceProperty("synchronous", "FULL");
            config.addDataSourceProperty("foreign_keys", "true");
            config.addDataSourceProperty("busy_timeout", "5000");
        }
        return config;
    }

    private static RefusalException unreachable(DatabaseAddress address, PoolInitializationException e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        String cure = address instanceof DatabaseAddress.Postgres
                ? "check MANGCHI_DATABASE_URL and that the server is running"
                : "check the file's permissions, or restore it from a backup";
        return new RefusalException(
                "Cannot open %s (%s); %s.".formatted(address, Plain.line(String.valueOf(cause.getMessage())), cure), e);
    }

    @Override
    public <T> T call(Function<Sql, T> work) {
        Sql sql;
        T result;
        // The pool rolls back a connection that is returned without a commit.
        try (Connection connection = pool.getConnection()) {
            connection.setAutoCommit(false);
            sql = new Sql(connection);
            result = work.apply(sql);
            connection.commit();
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
        sql.committed();
        return result;
    }

    public boolean answers() {
        try {
            return call(sql -> sql.exists("select 1"));
        } catch (DatabaseException e) {
            return false;
        }
    }

    /** False when no other node can be using it. */
    public boolean isShared() {
        return soleUse == null;
    }

    public DataSource dataSource() {
        return pool;
    }

    @Override
    public void close() {
        pool.close();
        if (soleUse != null) {
            soleUse.close();
        }
    }
}
