package dev.mangchi.app.database;

import com.zaxxer.hikari.pool.HikariPool.PoolInitializationException;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** An open database with the current schema. */
public final class Database implements Transactions, AutoCloseable {
    private final Pools pools;
    private final @Nullable SoleUse soleUse;
    private final Transactions ordinary;
    private final Transactions urgent;

    private Database(Pools pools, @Nullable SoleUse soleUse) {
        this.pools = pools;
        this.soleUse = soleUse;
        Commits commits = new Commits(pools, soleUse != null);
        WriterLine line = new WriterLine(commits, Pools.CONNECTION_WAIT);
        this.ordinary = commits.sqlite() ? line : commits;
        this.urgent = new Batches(commits.sqlite() ? line.front() : commits);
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
        return ordinary.call(work);
    }

    /** For small transactions with a deadline. They pass the line of those that wait for SQLite's one writer. */
    public Transactions urgent() {
        return urgent;
    }

    @Override
    public <T> T read(Function<Sql, T> queries) {
        return ordinary.read(queries);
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
