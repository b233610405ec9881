package dev.mangchi.app.sweep;

import dev.mangchi.app.database.Sql;
import dev.mangchi.app.queue.Attempt;
import dev.mangchi.app.queue.Handler;
import dev.mangchi.app.queue.Kind;
import dev.mangchi.app.queue.Lane;
import dev.mangchi.app.queue.Next;
import dev.mangchi.app.queue.Queue;
import dev.mangchi.app.queue.Task;
import dev.mangchi.github.App;
import dev.mangchi.github.RepoInfo;
import dev.mangchi.text.RefusalException;
import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Brings one installation's repositories up to date, at one call for each hundred. */
record ListRepositories(App app, Predicate<String> serves, Repositories repositories, Clock clock) implements Handler {
    private static final Kind KIND = new Kind("sweep-repositories", Lane.QUICK);

    static void soon(Sql sql, Queue queue, long installation) {
        // Woken first, so that a task that is new runs only once.
        queue.wake(sql, KIND, Long.toString(installation));
        queue.add(sql, new Task(KIND, Long.toString(installation), installation, ""));
    }

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public Next run(Attempt attempt) {
        long installation = Long.parseLong(attempt.id());
        Set<Long> gone = new HashSet<>(attempt.call(sql -> repositories.of(sql, installation)));
        List<RepoInfo> reachable = reachable(installation);
        for (RepoInfo repository : reachable) {
            if (!repository.archived() && serves.test(repository.fullName())) {
                gone.remove(repository.id());
                attempt.run(sql -> repositories.follow(sql, repository.id(), installation, repository.fullName()));
            }
        }
        gone.forEach(id -> attempt.run(sql -> repositories.forget(sql, id)));
        // It stays in the queue, since a task that ends would miss a wake-up that came while it ran.
        return reachable.isEmpty() ? Next.DONE : Next.at(clock.instant().plus(Duration.ofDays(30)));
    }

    @Override
    public Next giveUp(Attempt attempt, String cause) {
        return Next.at(clock.instant().plus(Duration.ofHours(1)));
    }

    private List<RepoInfo> reachable(long installation) {
        try {
            return app.installation(installation).installationRepositories();
        } catch (RefusalException e) {
            if (app.installations().stream().anyMatch(found -> found.id() == installation && !found.suspended())) {
                throw e;
            }
            return List.of();
        }
    }
}
