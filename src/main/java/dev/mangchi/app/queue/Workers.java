package dev.mangchi.app.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.serializer.Serializer;
import com.github.kagkarlsson.scheduler.task.Task;
import dev.mangchi.app.database.Database;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The threads of one lane on this node, under their db-scheduler. */
final class Workers {
    private static final int QUICK_THREADS = 8;
    private static final int MISSED_HEARTBEATS = 4;
    /** Finds what has come due, and what other nodes added. This node's own new tasks start at once. */
    private static final Duration POLL = Duration.ofMillis(500);

    private final ThreadPoolExecutor threads;
    private final Scheduler scheduler;

    Workers(Lane lane, Node node, Database database, List<Task<?>> tasks, RightOfWay rightOfWay) {
        int count = lane == Lane.WORK ? node.workers() : QUICK_THREADS;
        threads = new ThreadPoolExecutor(count, count, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>()) {
            @Override
            protected void beforeExecute(Thread thread, Runnable next) {
                rightOfWay.giveWay();
            }

            @Override
            protected void afterExecute(Runnable finished, @Nullable Throwable thrown) {
                lookForWork();
            }
        };
        scheduler = Scheduler.create(new SchedulerConnections(database), tasks)
                .dueExecutor(SchedulerConnections.poller())
                .tableName(lane.table())
                .schedulerName(new SchedulerName.Fixed(node.name()))
                .jdbcCustomization(new FairDialect())
                .serializer(new Utf8())
                .threads(count)
                .executorService(threads)
                .pollUsingFetch(0, lane == Lane.WORK ? 1 : 3)
                .pollingInterval(POLL)
                .heartbeatInterval(node.heartbeat())
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                // An interrupted model call would read as a failure. Queue.stop has the deadline.
                .shutdownMaxWait(Duration.ofDays(1))
                .build();
    }

    void start() {
        scheduler.start();
    }

    /** While candidates are lined up there is no need: the last of them to finish looks again. */
    void lookForWork() {
        if (threads.getQueue().isEmpty()) {
            scheduler.triggerCheckForDueExecutions();
        }
    }

    /** Returns when the running tasks have. */
    void drain() {
        scheduler.stop();
    }

    private static final class Utf8 implements Serializer {
        @Override
        public byte[] serialize(Object data) {
            return data.toString().getBytes(UTF_8);
        }

        @Override
        public <T> T deserialize(Class<T> type, byte @Nullable [] data) {
            return type.cast(data == null ? "" : new String(data, UTF_8));
        }
    }
}
