package dev.mangchi.app.database;

import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.util.Arrays;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.CoreErrorCode;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationState;

/** Brings the tables up to this release. */
final class Schema {
    private Schema() {}

    static void update(DataSource source, DatabaseAddress address) {
        try {
            Flyway flyway = Flyway.configure(Schema.class.getClassLoader())
                    .dataSource(source)
                    .locations("classpath:mangchi/migrations")
                    .failOnMissingLocations(true)
                    .loggers("slf4j")
                    .load();
            if (Arrays.stream(flyway.info().all())
                    .anyMatch(migration -> migration.getState() == MigrationState.FUTURE_SUCCESS
                            || migration.getState() == MigrationState.FUTURE_FAILED)) {
                throw new RefusalException(address + " was written by a newer mangchi and is left untouched;"
                        + " upgrade this one, or restore the backup from before the upgrade.");
            }
            flyway.migrate();
        } catch (FlywayException e) {
            if (e.getErrorCode() == CoreErrorCode.NON_EMPTY_SCHEMA_WITHOUT_SCHEMA_HISTORY_TABLE) {
                throw new RefusalException(
                        address + " holds another program's tables; give mangchi an empty database.", e);
            }
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new RefusalException(
                    "Cannot set up the tables of %s (%s); let its user create tables, or restore a backup."
                            .formatted(address, Plain.line(String.valueOf(cause.getMessage()), 300)),
                    e);
        }
    }
}
