package dev.mangchi.app.service;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import dev.mangchi.app.queue.Attempt;
import dev.mangchi.github.App;
import dev.mangchi.github.RejectedException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/** Asks GitHub again for the deliveries that failed, which it never repeats by itself. */
final class MissedDeliveries {
    private static final System.Logger LOG = System.getLogger(MissedDeliveries.class.getName());
    private static final String BOOKMARK = "deliveries";
    /** GitHub Enterprise Server keeps deliveries this long; github.com, three days. */
    private static final Duration KEPT_BY_GITHUB = Duration.ofDays(7);
    /** An attempt is listed only when it has ended, and GitHub's clock is not ours. */
    private static final Duration OVERLAP = Duration.ofMinutes(15);
    /** A waiting job polls anyway, and these are most of what a busy repository sends. */
    private static final Set<String> NOT_WORTH_REPEATING = Set.of("check_suite", "status", "workflow_run", "ping");

    private final App app;
    private final Clock clock;
    private final AtomicBoolean refusalLogged = new AtomicBoolean();

    MissedDeliveries(App app, Clock clock) {
        this.app = app;
        this.clock = clock;
    }

    void askAgain(Attempt attempt) {
        Instant now = clock.instant();
        Instant since = attempt.read(sql -> sql.number("select reached from bookmarks where name = ?", BOOKMARK))
                .map(reached -> Instant.ofEpochMilli(reached).minus(OVERLAP))
                .orElse(now.minus(KEPT_BY_GITHUB));
        Optional<List<App.Delivery>> attempts = list(since);
        if (attempts.isEmpty()) {
            return;
        }
        List<App.Delivery> missed = missed(attempts.get());
        if (!missed.isEmpty()) {
            LOG.log(INFO, "Asking GitHub again for missed deliveries: " + missed.size() + ".");
        }
        for (App.Delivery delivery : missed) {
            if (attempt.pauseRequested()) {
                return;
            }
            redeliver(delivery);
        }
        attempt.run(sql -> sql.update(
                "insert into bookmarks values (?, ?) on conflict (name) do update set reached = excluded.reached",
                BOOKMARK,
                now));
    }

    /** Empty if GitHub refuses, which is said once: it would be the same every hour. */
    private Optional<List<App.Delivery>> list(Instant since) {
        try {
            return Optional.of(app.deliveriesSince(since));
        } catch (RejectedException e) {
            if (!refusalLogged.getAndSet(true)) {
                LOG.log(WARNING, "Missed deliveries cannot be asked for again. " + e.getMessage());
            }
            return Optional.empty();
        }
    }

    /** One attempt for each event that never arrived, oldest first. The attempts come newest first. */
    private static List<App.Delivery> missed(List<App.Delivery> attempts) {
        Set<String> settled = attempts.stream()
                .filter(App.Delivery::succeeded)
                .map(App.Delivery::guid)
                .collect(Collectors.toCollection(HashSet::new));
        List<App.Delivery> missed = new ArrayList<>(attempts);
        Collections.reverse(missed);
        missed.removeIf(attempt -> !isWorthRepeating(attempt) || !settled.add(attempt.guid()));
        return missed;
    }

    private static boolean isWorthRepeating(App.Delivery delivery) {
        return delivery.event().equals("check_run")
                ? Set.of("requested_action", "rerequested").contains(delivery.action())
                : !NOT_WORTH_REPEATING.contains(delivery.event());
    }

    private void redeliver(App.Delivery delivery) {
        try {
            app.redeliver(delivery.id());
        } catch (RejectedException e) {
            LOG.log(WARNING, "Delivery " + delivery.guid() + " is lost. " + e.getMessage());
        }
    }
}
