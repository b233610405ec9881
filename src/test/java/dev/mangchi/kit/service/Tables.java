package dev.mangchi.kit.service;

import dev.mangchi.app.database.DatabaseAddress;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;

/** Looks into the database of a service in another process. */
public final class Tables implements AutoCloseable {
    private final Connection connection;

    public Tables(DatabaseAddress address) {
        Properties properties = new Properties();
        String url;
        if (address instanceof DatabaseAddress.Postgres postgres) {
            properties.putAll(postgres.properties());
            url = "jdbc:postgresql://" + postgres.location();
        } else {
            properties.put("busy_timeout", String.valueOf(Patience.LIMIT.toMillis()));
            url = "jdbc:sqlite:" + ((DatabaseAddress.Sqlite) address).file();
        }
        try {
            connection = DriverManager.getConnection(url, properties);
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }

    public long number(String query) {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            if (!rows.next()) {
                throw new AssertionError("No row for " + query);
            }
            return rows.getLong(1);
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }

    public void execute(String sql) {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }
}
