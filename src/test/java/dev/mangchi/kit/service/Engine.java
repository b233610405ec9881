package dev.mangchi.kit.service;

import dev.mangchi.app.database.DatabaseAddress;
import java.nio.file.Path;

/** The two databases, for tests that must hold on both. */
public enum Engine {
    SQLITE,
    POSTGRESQL;

    /** A new, empty database. PostgreSQL skips the calling test outside the full suite. */
    public DatabaseAddress fresh(Path folder) {
        return this == SQLITE
                ? new DatabaseAddress.Sqlite(folder.resolve("mangchi.db"))
                : DatabaseAddress.parse(PostgresServer.shared().newDatabase());
    }
}
