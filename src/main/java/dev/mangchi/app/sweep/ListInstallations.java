package dev.mangchi.app.sweep;

import static java.lang.System.Logger.Level.WARNING;

import dev.mangchi.app.queue.Attempt;
import dev.mangchi.app.queue.Handler;
import dev.mangchi.app.queue.Kind;
import dev.mangchi.app.queue.Lane;
import dev.mangchi.app.queue.Next;
import dev.mangchi.github.App;
import dev.mangchi.github.RejectedException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Makes up for events that never came: whenever a node starts, and daily. */
record ListInstallations(App app, Predicate<String> serves, Repositories repositories, Clock clock) implements Handler {
    static final Kind KIND = new Kind("sweep-installations", Lane.QUICK);

    private static final System.Logger LOG = System.getLogger(ListInstallations.class.getName());

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public Next run(Attempt attempt) {
        List<Long> served = installations().stream()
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

    private List<App.Installation> installations() {
        try {
            return app.installations();
        } catch (RejectedException e) {
            LOG.log(WARNING, "Until tomorrow, sweeps hear of new repositories only by their events. " + e.getMessage());
            return List.of();
        }
    }
}
