package dev.mangchi.app.queue;

import dev.mangchi.app.database.Database;
import dev.mangchi.app.database.Sql;
import dev.mangchi.app.database.Transactions;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One run of a task on this node. Its transactions throw {@link LostTaskException} once the task has passed to another
 * node, so a node that was only slow cannot overwrite what the new owner saves.
 */
public final class Attempt implements Transactions {
    // db-scheduler raises a row's version whenever the task changes hands.
    private static final String HELD = " where task_name = ? and task_instance = ? and version = ?";

    private final Database database;
    private final Kind kind;
    private final String id;
    private final String data;
    private final long version;
    private final BooleanSupplier stopping;

    Attempt(Database database, Kind kind, String id, String data, long version, BooleanSupplier stopping) {
        this.database = database;
        this.kind = kind;
        this.id = id;
        this.data = data;
        this.version = version;
        this.stopping = stopping;
    }

    public Kind kind() {
        return kind;
    }

    public String id() {
        return id;
    }

    public String data() {
        return data;
    }

    /** True once the service is shutting down: the task should save and return. */
    public boolean pauseRequested() {
        return stopping.getAsBoolean();
    }

    /** Call it before an effect outside the database, such as a model call or a write to GitHub. */
    public void requireHeld() {
        if (!database.read(sql -> sql.exists("select 1 from " + table() + HELD, kind.name(), id, version))) {
            throw new LostTaskException();
        }
    }

    @Override
    public <T> T call(Function<Sql, T> work) {
        return database.call(sql -> {
            // An update and not a query: the row cannot change hands until this transaction ends.
            if (sql.update("update " + table() + " set version = version" + HELD, kind.name(), id, version) == 0) {
                throw new LostTaskException();
            }
            return work.apply(sql);
        });
    }

    @Override
    public <T> T read(Function<Sql, T> queries) {
        return database.read(queries);
    }

    /** Forgets the wake-ups so far, before the task looks at anything. A later one makes it run again. */
    void begin() {
        if (read(sql -> sql.exists("select 1 from " + table() + HELD + " and woken", kind.name(), id, version))) {
            run(sql -> sql.update("update " + table() + " set woken = false" + HELD, kind.name(), id, version));
        }
    }

    /** A new topic may have been announced since the task last looked, so the task looks once more. */
    void waitFor(@Nullable String topic) {
        run(sql -> {
            if (topic == null) {
                sql.update("update " + table() + " set waits_for = null" + HELD, kind.name(), id, version);
            } else {
                sql.update(
                        "update " + table() + " set waits_for = ?, woken = true" + HELD
                                + " and coalesce(waits_for, '') <> ?",
                        topic,
                        kind.name(),
                        id,
                        version,
                        topic);
            }
        });
    }

    private String table() {
        return kind.lane().table();
    }
}
