package dev.mangchi.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.app.database.Database;
import dev.mangchi.app.queue.Lane;
import dev.mangchi.app.queue.Node;
import dev.mangchi.app.queue.Queue;
import dev.mangchi.app.queue.Retries;
import dev.mangchi.kit.service.Engine;
import dev.mangchi.kit.service.QuietLogs;
import dev.mangchi.pullrequest.JobId;
import dev.mangchi.pullrequest.Jobs.Entry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@ExtendWith(QuietLogs.class)
class StorageTest {
    private static final Instant EVENING = Instant.parse("2030-01-01T23:59:00Z");
    private static final Clock CLOCK = Clock.fixed(EVENING, ZoneOffset.UTC);

    @TempDir
    Path folder;

    @AutoClose
    private Database database;

    private Queue queue;

    @ParameterizedTest
    @EnumSource
    void onlyOneOfManyJobsForAPathStarts(Engine engine) {
        StoredJobs jobs = open(engine);

        List<JobId> started = IntStream.range(0, 8)
                .parallel()
                .mapToObj(i -> job("job" + i, "a.py"))
                .filter(job -> jobs.start(job, Map.of()))
                .toList();

        assertThat(started).hasSize(1);
        assertThat(jobs.start(job("other", "b.py"), Map.of())).isTrue();
        assertThat(queue.count(Lane.WORK, Queue.State.DUE)).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource
    void anEndedJobFreesItsPathAndIsNotStartedAgain(Engine engine) {
        StoredJobs jobs = open(engine);
        JobId first = job("a", "망치.py");
        JobId second = job("b", "망치.py");
        jobs.start(first, Map.of("state", bytes("1"), "empty", new byte[0]));
        jobs.files(first).save(Map.of("state", bytes("2\0")));
        jobs.requestStop(first);
        jobs.end(first);

        assertThat(jobs.start(first, Map.of("state", bytes("3")))).isTrue();
        assertThat(jobs.start(second, Map.of())).isTrue();

        assertThat(jobs.of("acme/shop", 7)).containsExactly(new Entry(first, false), new Entry(second, true));
        assertThat(jobs.files(first).load().get("state")).isEqualTo(bytes("2\0"));
        assertThat(jobs.files(first).load().get("empty")).isEmpty();
        assertThat(List.of(first, second)).map(jobs::stopRequested).containsExactly(true, false);
    }

    @ParameterizedTest
    @EnumSource
    void spendingIsCountedByInstallationAndUtcDay(Engine engine) {
        open(engine);
        Spending today = new Spending(database, Optional.of(100L), CLOCK);
        today.add(1, 99);
        assertThat(today.objection(1)).isEmpty();

        today.add(1, 1);

        assertThat(today.objection(1)).isPresent();
        assertThat(today.objection(2)).isEmpty();
        assertThat(new Spending(database, Optional.of(100L), Clock.offset(CLOCK, Duration.ofMinutes(1))).objection(1))
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void pruningTakesOnlyWhatEndedLongAgo(Engine engine) {
        StoredJobs jobs = open(engine);
        jobs.start(job("active", "active.py"), Map.of("state", bytes("1")));
        for (int i = 0; i < 25; i++) {
            jobs.start(job("old" + i, "a.py"), Map.of("state", bytes("1")));
            jobs.end(job("old" + i, "a.py"));
        }
        new Spending(database, Optional.empty(), CLOCK).add(1, 1);
        Listener everything = delivery -> Optional.of(new Listener.Reaction(Optional.of(delivery.id()), sql -> {}));
        new Inbox(database, List.of(everything), CLOCK).accept(new Delivery("guid", "event", "{}"));

        Pruning.prune(database, EVENING.plus(Duration.ofDays(29)));
        assertThat(rows()).containsExactly(26L, 26L, 1L, 1L);

        Pruning.prune(database, EVENING.plus(Duration.ofDays(31)));
        assertThat(rows()).containsExactly(1L, 1L, 0L, 0L);
    }

    private List<Long> rows() {
        return database.call(sql -> List.of("jobs", "job_files", "seen", "spending").stream()
                .map(table -> sql.number("select count(*) from " + table).orElseThrow())
                .toList());
    }

    private StoredJobs open(Engine engine) {
        database = Database.open(engine.fresh(folder));
        Retries retries = new Retries(Duration.ZERO, failure -> Setbacks.of(failure, CLOCK));
        queue = new Queue(database, new Node("node", 1, Duration.ofHours(1)), retries, CLOCK);
        return new StoredJobs(database, queue, CLOCK);
    }

    private static JobId job(String id, String path) {
        return new JobId(id, 5_000_000_000L, "acme/shop", 7, path);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
