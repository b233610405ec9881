package dev.mangchi.app.database;

import static dev.mangchi.kit.service.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.kit.service.Engine;
import dev.mangchi.kit.service.Patience;
import dev.mangchi.kit.service.QuietLogs;
import dev.mangchi.threads.Daemons;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(QuietLogs.class)
class WriterLineTest {
    private final List<String> order = new CopyOnWriteArrayList<>();
    private final List<Thread> threads = new ArrayList<>();
    private Pools pools;

    @BeforeEach
    void open(@TempDir Path folder) {
        pools = Pools.of(Engine.SQLITE.fresh(folder));
    }

    @AfterEach
    void close() {
        pools.close();
    }

    @Test
    void anUrgentTransactionPassesThoseThatWaitAndTheyKeepTheirOrder() {
        WriterLine line = line(Patience.LIMIT);

        line.run(holding -> {
            List.of("first", "second", "third").forEach(task -> join(line, task));
            join(line.front(), "delivery");
        });

        await("all four").until(() -> threads.stream().noneMatch(Thread::isAlive));
        assertThat(order).containsExactly("delivery", "first", "second", "third");
    }

    @Test
    void urgentTransactionsDoNotStarveTheLine() {
        WriterLine line = line(Patience.LIMIT);

        line.front().run(holding -> {
            join(line, "task");
            join(line.front(), "delivery");
        });

        await("both").until(() -> threads.stream().noneMatch(Thread::isAlive));
        assertThat(order).containsExactly("task", "delivery");
    }

    @Test
    void anUrgentTransactionFailsRatherThanWaitForLong() {
        WriterLine line = line(Duration.ofMillis(10));

        line.run(holding -> {
            var late = CompletableFuture.runAsync(
                    () -> line.front().run(sql -> order.add("late")), Daemons.named("delivery"));
            assertThatThrownBy(() -> Daemons.result(late))
                    .isInstanceOf(DatabaseException.class)
                    .hasMessageContaining("kept SQLite's writer");
        });
        line.front().run(sql -> order.add("next"));

        assertThat(order).containsExactly("next");
    }

    @Test
    void aFailedTransactionGivesUpItsTurn() {
        WriterLine line = line(Patience.LIMIT);
        for (Transactions way : List.of(line, line.front())) {
            assertThatThrownBy(() -> way.run(sql -> sql.update("insert into nowhere values (1)")))
                    .isInstanceOf(DatabaseException.class);
        }

        Thread task = Daemons.start("task", () -> line.run(sql -> order.add("task")));

        await("the task").until(() -> !task.isAlive());
        assertThat(order).containsExactly("task");
    }

    private WriterLine line(Duration longestUrgentWait) {
        return new WriterLine(new Commits(pools, true), longestUrgentWait);
    }

    private void join(Transactions way, String name) {
        Thread thread = Daemons.start(name, () -> way.run(sql -> order.add(name)));
        threads.add(thread);
        await("a place for " + name).until(() -> waitsForALock(thread));
    }

    static boolean waitsForALock(Thread thread) {
        return LockSupport.getBlocker(thread) instanceof AbstractQueuedSynchronizer;
    }
}
