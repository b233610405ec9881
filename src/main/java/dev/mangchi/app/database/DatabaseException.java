package dev.mangchi.app.database;

import java.sql.SQLException;

/** The database failed, perhaps only for now. */
public final class DatabaseException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DatabaseException(SQLException cause) {
        super(cause.getMessage(), cause);
    }
}
