package dev.mangchi.app.sweep;

import dev.mangchi.app.queue.Attempt;
import dev.mangchi.app.queue.Handler;
import dev.mangchi.app.queue.Kind;
import dev.mangchi.app.queue.Lane;
import dev.mangchi.app.queue.Next;
import dev.mangchi.github.App;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Makes up for events that never came: whenever a node starts, and daily. */
record ListInstallations(App app, Predicate<String> serves, Repositories repositories, Clock clock) implements Handler {
    static final Kind KIND = new Kind("sweep-installations", Lane.QUICK);

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public Next run(Attempt attempt) {
        List<Long> served = app.installations().stream()
                .filter(installation -> !installation.suspended() && serves.test(installation.owner()))
                .map(App.Installation::id)
                .toList();
        TreeSet<Long> all = new TreeSet<>(attempt.call(repositories::installations));
        all.addAll(served);
        all.forEach(id -> attempt.run(sql -> ListRepositories.soon(sql, repositories.queue(), id)));
        return Next.at(clock.instant().plus(Duration.ofDays(1)));
    }

    @Override
    public Next giveUp(Attempt attempt, String cause) {
        return Next.at(clock.instant().plus(Duration.ofHours(1)));
    }
}
