package dev.mangchi.app.service;

import dev.mangchi.app.database.Sql;
import dev.mangchi.app.queue.Attempt;
import dev.mangchi.app.queue.Handler;
import dev.mangchi.app.queue.Kind;
import dev.mangchi.app.queue.Lane;
import dev.mangchi.app.queue.Next;
import dev.mangchi.app.queue.Queue;
import dev.mangchi.app.queue.Task;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Consumer;

/** Upkeep that one node does whenever a node starts, and every hour. */
record Chore(String name, Consumer<Attempt> work, Clock clock) implements Handler {
    private static final Duration INTERVAL = Duration.ofHours(1);
    private static final String ID = "hourly";

    void runSoon(Sql sql, Queue queue) {
        queue.add(sql, new Task(kind(), ID, 0, ""));
        queue.wake(sql, kind(), ID);
    }

    @Override
    public Kind kind() {
        return new Kind(name, Lane.QUICK);
    }

    @Override
    public Next run(Attempt attempt) {
        work.accept(attempt);
        return nextHour();
    }

    @Override
    public Next giveUp(Attempt attempt, String cause) {
        return nextHour();
    }

    private Next nextHour() {
        return Next.at(clock.instant().plus(INTERVAL));
    }
}
