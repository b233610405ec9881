package dev.mangchi.app.queue;

import static java.lang.System.Logger.Level.ERROR;
import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.mangchi.app.database.Database;
import dev.mangchi.text.RefusalException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Runs a handler for db-scheduler, and turns what it returns or throws into the task's next state. */
final class HandlerTask {
    private static final System.Logger LOG = System.getLogger(HandlerTask.class.getName());
    private static final String TAKE_TURN = """
            insert into turns select installation, ? from work_tasks where task_name = ? and task_instance = ?
            on conflict (installation) do update set served_at = excluded.served_at""";

    private final Handler handler;
    private final Database database;
    private final Retries retries;
    private final Clock clock;

    HandlerTask(Handler handler, Database database, Retries retries, Clock clock) {
        this.handler = handler;
        this.database = database;
        this.retries = retries;
        this.clock = clock;
    }

    CustomTask<String> forScheduler() {
        return Tasks.custom(handler.kind().name(), String.class)
                .onFailure((failed, operations) -> backOff(failed, operations, Duration.ZERO))
                .onDeadExecutionRevive()
                .execute((instance, context) ->
                        CurrentTask.named(handler.kind(), instance.getId(), () -> execute(instance, context)));
    }

    private CompletionHandler<String> execute(TaskInstance<String> instance, ExecutionContext context) {
        Execution execution = context.getExecution();
        Attempt attempt = new Attempt(
                database,
                handler.kind(),
                instance.getId(),
                instance.getData(),
                execution.version,
                context.getSchedulerState()::isShuttingDown);
        try {
            begin(attempt);
            return execution.consecutiveFailures >= Retries.ATTEMPTS_IF_PASSING
                    ? giveUp(attempt, "The service kept failing or being killed while it worked on this.")
                    : run(attempt, execution.consecutiveFailures + 1);
        } catch (LostTaskException e) {
            LOG.log(WARNING, "This node missed its heartbeats, so the task has a new owner. Leaving it to that one.");
            return (complete, operations) -> {};
        }
    }

    private void begin(Attempt attempt) {
        attempt.begin();
        if (handler.kind().lane() == Lane.WORK) {
            database.run(
                    sql -> sql.update(TAKE_TURN, clock.instant(), handler.kind().name(), attempt.id()));
        }
    }

    private CompletionHandler<String> run(Attempt attempt, int number) {
        try {
            return follow(attempt, handler.run(attempt));
        } catch (LostTaskException e) {
            throw e;
        } catch (RuntimeException e) {
            return recover(attempt, number, e);
        }
    }

    private CompletionHandler<String> recover(Attempt attempt, int number, RuntimeException failure) {
        Setback setback = retries.judge().apply(failure);
        if (setback instanceof Setback.Throttled throttled) {
            LOG.log(INFO, "Rate-limited: waiting until " + throttled.until() + ".");
            return follow(
                    attempt, Next.at(latest(throttled.until(), clock.instant().plus(retries.firstPause()))));
        }
        if (setback instanceof Setback.Passing passing) {
            LOG.log(WARNING, "Attempt " + number + " failed: " + failure.getMessage());
            return number < Retries.ATTEMPTS_IF_PASSING
                    ? retry(attempt, failure, passing.leastPause())
                    : giveUp(attempt, passing.cause());
        }
        // A refusal says it all; anything else is a bug, whose stack trace is needed.
        LOG.log(
                WARNING,
                "Attempt " + number + " failed: " + failure.getMessage(),
                failure instanceof RefusalException ? null : failure);
        return number < Retries.ATTEMPTS_IF_LASTING
                ? retry(attempt, failure, Duration.ZERO)
                : giveUp(attempt, ((Setback.Lasting) setback).cause());
    }

    private CompletionHandler<String> retry(Attempt attempt, RuntimeException failure, Duration leastPause) {
        attempt.waitFor(null);
        return (complete, operations) -> backOff(
                ExecutionComplete.failure(complete.getExecution(), clock.instant(), clock.instant(), failure),
                operations,
                leastPause);
    }

    private CompletionHandler<String> giveUp(Attempt attempt, String cause) {
        LOG.log(ERROR, "Giving up: " + cause);
        return follow(attempt, handler.giveUp(attempt, cause));
    }

    private static CompletionHandler<String> follow(Attempt attempt, Next next) {
        if (next instanceof Next.Again again) {
            attempt.waitFor(again.topic());
            return (complete, operations) -> operations.reschedule(complete, again.time());
        }
        attempt.requireHeld();
        return (complete, operations) -> operations.remove();
    }

    private void backOff(ExecutionComplete failed, ExecutionOperations<String> operations, Duration leastPause) {
        int failures = failed.getExecution().consecutiveFailures + 1;
        Instant now = clock.instant();
        operations.reschedule(failed, latest(now.plus(retries.pauseAfter(failures)), now.plus(leastPause)));
    }

    private static Instant latest(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
