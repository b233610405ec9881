package dev.mangchi.app.queue;

import com.github.kagkarlsson.scheduler.jdbc.DefaultJdbcCustomization;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How db-scheduler reads the task tables, in SQL that SQLite and PostgreSQL share. */
final class FairDialect extends DefaultJdbcCustomization {
    /**
     * A free worker goes to the installation that has the fewest; among equals, to the one that has waited longest.
     */
    private static final String DUE = """
            select due.* from (
              select task.*, row_number() over (partition by installation order by execution_time) as place
              from %1$s task where picked = ? and (execution_time <= ? or woken) %2$s
            ) due
            left join (
              select installation, count(*) as workers from %1$s where picked = true group by installation
            ) busy on busy.installation = due.installation
            left join turns on turns.installation = due.installation
            where due.place <= %3$d
            order by due.place + coalesce(busy.workers, 0), coalesce(turns.served_at, 0), due.execution_time
            limit %3$d""";

    FairDialect() {
        super(true);
    }

    @Override
    public String createSelectDueQuery(String table, int limit, String andCondition, boolean orderByPriority) {
        return DUE.formatted(table, andCondition, limit);
    }

    @Override
    public void setInstant(PreparedStatement statement, int index, @Nullable Instant value) throws SQLException {
        if (value == null) {
            statement.setNull(index, Types.BIGINT);
        } else {
            statement.setLong(index, value.toEpochMilli());
        }
    }

    @Override
    public @Nullable Instant getInstant(ResultSet row, String column) throws SQLException {
        long millis = row.getLong(column);
        return row.wasNull() ? null : Instant.ofEpochMilli(millis);
    }
}
