package dev.mangchi.app.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Function;

/** Runs each transaction on a connection from the pools, and commits it to disk. */
record Commits(Pools pools, boolean sqlite) implements Transactions {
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
        if (sqlite) {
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
}
