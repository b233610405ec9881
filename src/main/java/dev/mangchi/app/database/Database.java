package dev.mangchi.app.database;

import com.zaxxer.hikari.pool.HikariPool.PoolInitializationException;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** An open database with the current schema. */
public final class Database implements Transactions, AutoCloseable {
    private final Pools pools;
    private final @Nullable SoleUse soleUse;

    private Database(Pools pools, @Nullable SoleUse soleUse) {
        this.pools = pools;
        this.soleUse = soleUse;
    }

    /** Throws {@code RefusalException} if it cannot be reached, is in use, or comes from a newer release. */
    public static Database open(DatabaseAddress address) {
        SoleUse soleUse = address instanceof DatabaseAddress.Sqlite sqlite ? SoleUse.of(sqlite.file()) : null;
        Database database;
        try {
            database = new Database(Pools.of(address), soleUse);
        } catch (PoolInitializationException e) {
            if (soleUse != null) {
                soleUse.close();
            }
            throw unreachable(address, e);
        }
        try {
            Schema.update(database.writers(), address);
            return database;
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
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
        try (Connection connection = pools.writers().getConnection()) {
            sql = new Sql(connection);
            setSqliteSync(sql, "full");
            connection.setAutoCommit(false);
            // The pool rolls back a connection that is returned without a commit.
            result = work.apply(sql);
            connection.commit();
            connection.setAutoCommit(true);
            setSqliteSync(sql, "normal");
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
        sql.committed();
        return result;
    }

    private void setSqliteSync(Sql sql, String level) {
        if (!isShared()) {
            sql.update("pragma synchronous = " + level);
        }
    }

    @Override
    public <T> T read(Function<Sql, T> queries) {
        try (Connection connection = pools.readers().getConnection()) {
            return queries.apply(new Sql(connection));
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    public boolean answers() {
        try {
            return read(sql -> sql.exists("select 1"));
        } catch (DatabaseException e) {
            return false;
        }
    }

    /** False when no other node can be using it. */
    public boolean isShared() {
        return soleUse == null;
    }

    public DataSource writers() {
        return pools.writers();
    }

    public DataSource readers() {
        return pools.readers();
    }

    @Override
    public void close() {
        pools.close();
        if (soleUse != null) {
            soleUse.close();
        }
    }
}
