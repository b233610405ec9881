package dev.mangchi.app.database;

import static dev.mangchi.kit.service.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.kit.service.Engine;
import dev.mangchi.kit.service.Ports;
import dev.mangchi.kit.service.PostgresServer;
import dev.mangchi.kit.service.QuietLogs;
import dev.mangchi.text.RefusalException;
import dev.mangchi.threads.Daemons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(QuietLogs.class)
class DatabaseTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            postgres://me:s3cret@db_1:5432/mangchi                 | db_1:5432/mangchi | s3cret
            postgresql://me:p%40ss+word@db/mangchi                 | db/mangchi        | p@ss+word
            postgres://me:p@ss/w#rd%@[::1]:5/mangchi               | [::1]:5/mangchi   | p@ss/w#rd%
            jdbc:postgresql://db:5/mangchi?user=me&password=a%26b  | db:5/mangchi      | a&b
            jdbc:postgresql://db:5/mangchi?user=me&password=a@b/c  | db:5/mangchi      | a@b/c
            """)
    void readsBothKindsOfUrlAndNeverShowsThePassword(String url, String location, String password) {
        DatabaseAddress address = DatabaseAddress.parse(url);

        assertThat(address)
                .isEqualTo(new DatabaseAddress.Postgres(location, Map.of("user", "me", "password", password)));
        assertThat(address).hasToString("PostgreSQL at " + location);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mysql://me:s3cret@db/x", "postgres://me:s3cret@db", "s3cret", "jdbc:sqlite::memory:"})
    void refusesOtherUrlsWithoutQuotingThem(String url) {
        assertThatThrownBy(() -> DatabaseAddress.parse(url))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining("MANGCHI_DATABASE_URL")
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void sqliteSyncsEveryCommitOfItsWriteAheadLog() {
        try (Database database = Database.open(Engine.SQLITE.fresh(folder))) {
            database.run(sql -> {
                assertThat(sql.list("pragma journal_mode", row -> row.getString(1)))
                        .containsExactly("wal");
                assertThat(sql.number("pragma synchronous")).as("FULL").contains(2L);
            });
        }
    }

    @ParameterizedTest
    @EnumSource
    void batchedTransactionsAreCommittedWhenTheyReturnAndAFailureSpoilsNoLaterOne(Engine engine) {
        try (Database database = Database.open(engine.fresh(folder))) {
            Transactions batches = database.urgent();
            assertThatThrownBy(() -> batches.run(sql -> {
                        sql.update("insert into seen values ('undone', 0)");
                        sql.update("insert into nowhere values (1)");
                    }))
                    .isInstanceOf(DatabaseException.class);

            IntStream.range(0, 100).parallel().mapToObj(String::valueOf).forEach(key -> {
                assertThat(batches.<Integer>call(sql -> sql.update("insert into seen values (?, 0)", key)))
                        .isOne();
                assertThat(database.<Boolean>read(sql -> sql.exists("select 1 from seen where event_key = ?", key)))
                        .isTrue();
            });

            assertThat(database.<Optional<Long>>read(sql -> sql.number("select count(*) from seen")))
                    .contains(100L);
        }
    }

    @Test
    void anUrgentTransactionPassesThoseThatWaitForSqlitesWriter() {
        try (Database database = Database.open(Engine.SQLITE.fresh(folder))) {
            List<String> order = new CopyOnWriteArrayList<>();
            List<Thread> threads = new ArrayList<>();

            database.run(holding -> {
                for (int i = 0; i < 5; i++) {
                    Thread task = Daemons.start("task", () -> database.run(sql -> order.add("task")));
                    await("a place in the line").until(() -> WriterLineTest.waitsForALock(task));
                    threads.add(task);
                }
                threads.add(Daemons.start("delivery", () -> database.urgent().run(sql -> order.add("delivery"))));
                await("the delivery").until(DatabaseTest::aBatchWaits);
            });

            await("all six").until(() -> threads.stream().noneMatch(Thread::isAlive));
            assertThat(order).hasSize(6).startsWith("delivery");
        }
    }

    /** A batch waits on a thread of its own, not on its caller's. */
    private static boolean aBatchWaits() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> Arrays.stream(thread.getValue())
                        .anyMatch(frame -> frame.getClassName().equals(Batches.class.getName())))
                .anyMatch(thread -> WriterLineTest.waitsForALock(thread.getKey()));
    }

    @ParameterizedTest
    @EnumSource
    void refusesTheDatabaseOfANewerRelease(Engine engine) {
        DatabaseAddress address = engine.fresh(folder);
        try (Database database = Database.open(address)) {
            database.run(sql -> sql.update("""
                    insert into flyway_schema_history
                    (installed_rank, version, description, type, script, installed_by, execution_time, success)
                    values (99, '99', 'Later', 'SQL', 'V99__Later.sql', 'test', 1, true)"""));
        }

        assertThatThrownBy(() -> Database.open(address))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining("written by a newer mangchi");
    }

    @ParameterizedTest
    @EnumSource
    void refusesAnotherProgramsDatabase(Engine engine) {
        DatabaseAddress address = engine.fresh(folder);
        try (Database database = Database.open(address)) {
            database.run(sql -> sql.update("drop table flyway_schema_history"));
        }

        assertThatThrownBy(() -> Database.open(address)).hasMessageContaining("give mangchi an empty database");
    }

    @Test
    void leavesADamagedFileAsItIs() throws IOException {
        String damage = "This is no database. ".repeat(100);
        Path file = Files.writeString(folder.resolve("mangchi.db"), damage);

        assertThatThrownBy(() -> Database.open(new DatabaseAddress.Sqlite(file)))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining("restore it from a backup");
        assertThat(file).hasContent(damage);
    }

    @Test
    void namesAServerThatDoesNotAnswer() {
        String location = "127.0.0.1:" + Ports.free() + "/mangchi";

        assertThatThrownBy(() -> Database.open(DatabaseAddress.parse("postgres://me:s3cret@" + location)))
                .isInstanceOf(RefusalException.class)
                .hasMessageStartingWith("Cannot open PostgreSQL at " + location)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void namesAWrongPasswordWithoutShowingIt() {
        String url = PostgresServer.shared().newDatabase().replace(PostgresServer.PASSWORD, "s3cret");

        assertThatThrownBy(() -> Database.open(DatabaseAddress.parse(url)))
                .hasMessageContaining("password authentication failed")
                .hasMessageNotContaining("s3cret");
    }
}
