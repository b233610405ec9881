package dev.mangchi.app.queue;

import static dev.mangchi.kit.service.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.app.database.Database;
import dev.mangchi.kit.service.Engine;
import dev.mangchi.kit.service.QuietLogs;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@ExtendWith(QuietLogs.class)
class QueueTest {
    private static final Kind WORK = new Kind("work", Lane.WORK);
    private static final Kind QUICK = new Kind("quick", Lane.QUICK);
    private static final Instant FAR_OFF = Instant.parse("2999-01-01T00:00:00Z");
    private static final Duration NEVER_MISSED = Duration.ofHours(1);

    @TempDir
    Path folder;

    private final List<Queue> queues = new ArrayList<>();
    private final List<String> ran = new CopyOnWriteArrayList<>();
    private final List<String> givenUp = new CopyOnWriteArrayList<>();
    private final CountDownLatch release = new CountDownLatch(1);
    private Database database;
    private int added;
    private volatile Setback setback = new Setback.Lasting("It broke.");

    @AfterEach
    void stop() {
        release.countDown();
        queues.forEach(queue -> queue.stop(Duration.ofMinutes(1)));
        if (database != null) {
            database.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTaskAddedTwiceRunsOnceWithItsData(Engine engine) {
        Queue queue = open(engine);
        add(queue, WORK, "a", 1);
        add(queue, WORK, "a", 1);
        CompletableFuture<String> data = new CompletableFuture<>();

        start(queue, attempt -> {
            data.complete(attempt.data() + " in " + CurrentTask.name().orElseThrow());
            return Next.DONE;
        });

        awaitEmpty(queue);
        assertThat(ran).containsExactly("a");
        assertThat(data).isCompletedWithValue("망치 a in work a");
    }

    @ParameterizedTest
    @EnumSource
    void aTaskOfATransactionThatFailedNeverRuns(Engine engine) {
        Queue queue = open(engine);

        assertThatThrownBy(() -> database.run(sql -> {
                    queue.add(sql, new Task(WORK, "a", 1, ""));
                    throw new IllegalStateException("later step");
                }))
                .hasMessage("later step");

        assertThat(queue.count(Lane.WORK, Queue.State.DUE)).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void aWaitingTaskHoldsNoWorkerAndOnlyItsTopicWakesIt(Engine engine) {
        Queue queue = open(engine);
        start(queue, attempt -> attempt.id().equals("waits") ? new Next.Again(FAR_OFF, "commit") : Next.DONE);
        add(queue, WORK, "waits", 1);
        awaitWaiting(queue, 2);

        database.run(sql -> queue.announce(sql, "another commit"));
        add(queue, WORK, "passes", 1);
        awaitWaiting(queue, 3);
        database.run(sql -> queue.announce(sql, "commit"));

        awaitWaiting(queue, 4);
        // The second look covers whatever was announced before the topic was known.
        assertThat(ran).containsExactly("waits", "waits", "passes", "waits");
    }

    @ParameterizedTest
    @EnumSource
    void aWakeUpWhileTheTaskRunsIsNotLost(Engine engine) {
        Queue queue = open(engine);
        add(queue, WORK, "a", 1);

        start(queue, attempt -> {
            switch (ran.size()) {
                case 2 -> database.run(sql -> queue.announce(sql, "commit"));
                case 3 -> database.run(sql -> queue.wake(sql, WORK, "a"));
                default -> {}
            }
            return new Next.Again(FAR_OFF, "commit");
        });

        awaitWaiting(queue, 4);
    }

    @Test
    void quickTasksRunWhileEveryWorkerIsBusy() {
        Queue queue = open(Engine.SQLITE);
        start(queue, attempt -> attempt.kind().equals(WORK) ? blocked() : Next.DONE);
        add(queue, WORK, "busy", 1);
        await("the worker").until(() -> ran.contains("busy"));

        add(queue, WORK, "queued", 1);
        add(queue, QUICK, "stop", 1);

        await("the quick task").until(() -> ran.contains("stop"));
        assertThat(ran).doesNotContain("queued");
    }

    @ParameterizedTest
    @EnumSource
    void aLongBacklogDoesNotStarveLaterInstallations(Engine engine) {
        Queue queue = open(engine);
        for (int i = 0; i < 20; i++) {
            add(queue, WORK, "flood" + i, 1);
        }
        add(queue, WORK, "second", 2);
        add(queue, WORK, "third", 3);

        start(queue, attempt -> Next.DONE);

        awaitEmpty(queue);
        assertThat(ran).hasSize(22);
        assertThat(ran.subList(0, 5)).contains("second", "third");
    }

    @Test
    void aLastingFailureIsGivenUpSoonerThanAnOutage() {
        Queue queue = open(Engine.SQLITE);
        start(queue, attempt -> {
            throw new IllegalStateException();
        });
        add(queue, WORK, "bug", 1);
        awaitEmpty(queue);

        setback = new Setback.Passing("It is down.", Duration.ZERO);
        add(queue, WORK, "outage", 1);
        awaitEmpty(queue);

        assertThat(ran).filteredOn("bug"::equals).hasSize(4);
        assertThat(ran).filteredOn("outage"::equals).hasSize(20);
        assertThat(givenUp).containsExactly("bug: It broke.", "outage: It is down.");
    }

    @Test
    void aRateLimitCostsNoAttemptAndNoWorker() {
        Queue queue = open(Engine.SQLITE);
        start(queue, attempt -> {
            setback = new Setback.Throttled(ran.size() < 30 ? Instant.EPOCH : FAR_OFF);
            throw new IllegalStateException();
        });

        add(queue, WORK, "a", 1);

        awaitWaiting(queue, 30);
        assertThat(givenUp).isEmpty();
    }

    @Test
    void anOutageThatNamesItsEndIsWaitedOut() {
        Queue queue = open(Engine.SQLITE);
        setback = new Setback.Passing("It is down.", Duration.ofHours(1));
        add(queue, WORK, "a", 1);

        start(queue, attempt -> {
            throw new IllegalStateException();
        });

        awaitWaiting(queue, 1);
    }

    @Test
    void aTaskThatKeepsCrashingIsGivenUp() {
        Queue queue = open(Engine.SQLITE);
        start(queue, attempt -> {
            throw new StackOverflowError();
        });

        add(queue, WORK, "a", 1);

        awaitEmpty(queue);
        assertThat(givenUp).containsExactly("a: The service kept failing or being killed while it worked on this.");
    }

    @Test
    void pausesDoubleUpToTenMinutes() {
        Retries retries = new Retries(Duration.ofSeconds(1), failure -> setback);

        assertThat(List.of(1, 2, 3, 10, 11, 500))
                .map(failures -> retries.pauseAfter(failures).toSeconds())
                .containsExactly(1L, 2L, 4L, 512L, 600L, 600L);
    }

    @ParameterizedTest
    @EnumSource
    void aRestartedNodeResumesAtOnceAndItsOldSelfCanSaveNothing(Engine engine) {
        Queue before = open(engine);
        CompletableFuture<Attempt> old = new CompletableFuture<>();
        add(before, WORK, "a", 1);
        start(before, attempt -> {
            old.complete(attempt);
            return blocked();
        });
        Attempt lost = old.join();

        Queue after = node("node", NEVER_MISSED);
        start(after, attempt -> {
            attempt.run(sql -> sql.update("insert into bookmarks values ('state', 2)"));
            return Next.at(FAR_OFF);
        });

        awaitWaiting(after, 2);
        assertThatThrownBy(() -> lost.run(sql -> sql.update("update bookmarks set reached = 1")))
                .isInstanceOf(LostTaskException.class);
        assertThatThrownBy(lost::requireHeld).isInstanceOf(LostTaskException.class);
        release.countDown();
        before.stop(Duration.ofMinutes(1));
        assertThat(after.count(Lane.WORK, Queue.State.WAITING)).isOne();
        assertThat(database.<Long>call(
                        sql -> sql.number("select reached from bookmarks").orElseThrow()))
                .isEqualTo(2);
    }

    @Test
    void anotherNodeTakesOverWhenHeartbeatsStop() {
        Queue silent = open(Engine.POSTGRESQL);
        add(silent, WORK, "a", 1);
        start(silent, attempt -> blocked());
        await("the first node").until(() -> ran.size() == 1);

        Queue other = node("other", Duration.ofMillis(200));
        start(other, attempt -> Next.DONE);

        awaitEmpty(other);
        assertThat(ran).containsExactly("a", "a");
    }

    @Test
    void stoppingWaitsForRunningTasksToPause() {
        Queue queue = open(Engine.SQLITE);
        add(queue, WORK, "running", 1);
        start(queue, attempt -> {
            await("the request to pause").until(attempt::pauseRequested);
            attempt.run(sql -> sql.update("insert into bookmarks values ('reply', 1)"));
            return Next.at(Instant.EPOCH);
        });
        await("the worker").until(() -> ran.size() == 1);

        assertThat(queue.stop(Duration.ofMinutes(1))).isTrue();

        assertThat(database.<Boolean>call(sql -> sql.exists("select 1 from bookmarks")))
                .isTrue();
        assertThat(queue.count(Lane.WORK, Queue.State.DUE)).isOne();
    }

    @Test
    void stoppingHandsBackWhatDoesNotPauseInTime() {
        Queue queue = open(Engine.SQLITE);
        add(queue, WORK, "stuck", 1);
        start(queue, attempt -> blocked());
        await("the worker").until(() -> ran.size() == 1);

        assertThat(queue.stop(Duration.ofMillis(100))).isFalse();

        assertThat(queue.count(Lane.WORK, Queue.State.DUE)).isOne();
    }

    private Queue open(Engine engine) {
        database = Database.open(engine.fresh(folder));
        return node("node", NEVER_MISSED);
    }

    private Queue node(String name, Duration heartbeat) {
        Retries retries = new Retries(Duration.ZERO, failure -> setback);
        Queue queue = new Queue(database, new Node(name, 1, heartbeat), retries, Clock.systemUTC());
        queues.add(queue);
        return queue;
    }

    private void add(Queue queue, Kind kind, String id, long installation) {
        Instant inOrder = Instant.ofEpochMilli(++added);
        database.run(sql -> queue.add(sql, new Task(kind, id, installation, "망치 " + id), inOrder));
    }

    private void start(Queue queue, Function<Attempt, Next> work) {
        queue.start(List.of(new Recording(WORK, work, ran, givenUp), new Recording(QUICK, work, ran, givenUp)));
    }

    private Next blocked() {
        await(release);
        return Next.DONE;
    }

    private void awaitEmpty(Queue queue) {
        await("an empty queue").until(() -> !database.call(sql -> sql.exists("select 1 from work_tasks")));
        assertThat(queue.count(Lane.WORK, Queue.State.RUNNING)).isZero();
    }

    private void awaitWaiting(Queue queue, int runs) {
        await(runs + " runs")
                .until(() -> ran.size() >= runs
                        && queue.count(Lane.WORK, Queue.State.RUNNING) == 0
                        && queue.count(Lane.WORK, Queue.State.WAITING) == 1);
        assertThat(ran).hasSize(runs);
    }

    private record Recording(Kind kind, Function<Attempt, Next> work, List<String> ran, List<String> givenUp)
            implements Handler {
        @Override
        public Next run(Attempt attempt) {
            ran.add(attempt.id());
            return work.apply(attempt);
        }

        @Override
        public Next giveUp(Attempt attempt, String cause) {
            givenUp.add(attempt.id() + ": " + cause);
            return Next.DONE;
        }
    }
}
