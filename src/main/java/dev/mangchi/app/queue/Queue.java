package dev.mangchi.app.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.app.database.Database;
import dev.mangchi.app.database.Sql;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Tasks that outlive the process. They are added and woken inside the caller's transaction. */
public final class Queue {
    /** What a task is doing, for the metrics. */
    public enum State {
        RUNNING,
        DUE,
        WAITING
    }

    private final Database database;
    private final Node node;
    private final Retries retries;
    private final Clock clock;
    private final Map<Lane, Workers> lanes = new ConcurrentHashMap<>();
    private final RightOfWay rightOfWay = new RightOfWay(Duration.ofMillis(500));

    public Queue(Database database, Node node, Retries retries, Clock clock) {
        this.database = database;
        this.node = node;
        this.retries = retries;
        this.clock = clock;
    }

    /** Does nothing if that kind already has a task with this id. */
    public void add(Sql sql, Task task) {
        add(sql, task, clock.instant());
    }

    public void add(Sql sql, Task task, Instant time) {
        Lane lane = task.kind().lane();
        // A random first version, so that an attempt at an earlier task of this id cannot pass for the holder.
        long version = ThreadLocalRandom.current().nextLong(1L << 60);
        sql.update(
                "insert into " + lane.table()
                        + " (task_name, task_instance, task_data, installation, execution_time, version)"
                        + " values (?, ?, ?, ?, ?, ?) on conflict do nothing",
                task.kind().name(),
                task.id(),
                task.data().getBytes(UTF_8),
                task.installation(),
                time,
                version);
        sql.afterCommit(() -> lookForWork(lane));
    }

    /** Runs the task now; if it is running and does not finish, once more afterwards. */
    public void wake(Sql sql, Kind kind, String id) {
        wakeWhere(sql, kind.lane(), "task_name = ? and task_instance = ?", kind.name(), id);
    }

    /** Wakes every task that waits for the topic. */
    public void announce(Sql sql, String topic) {
        for (Lane lane : Lane.values()) {
            wakeWhere(sql, lane, "waits_for = ?", topic);
        }
    }

    private void wakeWhere(Sql sql, Lane lane, String condition, Object... values) {
        if (sql.update("update " + lane.table() + " set woken = true where " + condition, values) > 0) {
            sql.afterCommit(() -> lookForWork(lane));
        }
    }

    private void lookForWork(Lane lane) {
        Workers workers = lanes.get(lane);
        if (workers != null) {
            workers.lookForWork();
        }
    }

    /** Runs work that has a deadline, and holds back the start of tasks meanwhile. */
    public <T> T ahead(Supplier<T> work) {
        return rightOfWay.take(work);
    }

    /** On all nodes together. */
    public long count(Lane lane, State state) {
        String count = "select count(*) from " + lane.table() + " where ";
        return database.read(sql -> switch (state) {
                    case RUNNING -> sql.number(count + "picked");
                    case DUE -> sql.number(count + "not picked and (woken or execution_time <= ?)", clock.instant());
                    case WAITING ->
                        sql.number(count + "not picked and not woken and execution_time > ?", clock.instant());
                })
                .orElseThrow();
    }

    /** Starts the workers, beginning with what this node was doing when it was last killed. */
    public void start(List<Handler> handlers) {
        releaseOwnTasks();
        for (Lane lane : Lane.values()) {
            List<com.github.kagkarlsson.scheduler.task.Task<?>> tasks = new ArrayList<>();
            handlers.stream()
                    .filter(handler -> handler.kind().lane() == lane)
                    .forEach(handler -> tasks.add(new HandlerTask(handler, database, retries, clock).forScheduler()));
            Workers workers = new Workers(lane, node, database, tasks, rightOfWay);
            lanes.put(lane, workers);
            workers.start();
        }
    }

    /**
     * Starts nothing more, and asks the running tasks to pause. Those that have not when the patience ends are handed
     * back, and can save nothing more. Returns whether all paused in time.
     */
    public boolean stop(Duration patience) {
        List<Thread> draining = lanes.values().stream()
                .map(workers -> new Thread(workers::drain, "drain"))
                .toList();
        lanes.clear();
        draining.forEach(Thread::start);
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            for (Thread thread : draining) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return releaseOwnTasks() == 0;
    }

    private int releaseOwnTasks() {
        return database.call(sql -> {
            int released = 0;
            for (Lane lane : Lane.values()) {
                released += sql.update(
                        "update " + lane.table() + " set picked = false, picked_by = null, woken = true,"
                                + " version = version + 1, consecutive_failures = coalesce(consecutive_failures, 0) + 1"
                                + " where picked and (picked_by = ? or ?)",
                        node.name(),
                        !database.isShared());
            }
            return released;
        });
    }
}
