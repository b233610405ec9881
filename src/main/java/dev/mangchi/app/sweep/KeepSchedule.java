package dev.mangchi.app.sweep;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import dev.mangchi.app.queue.Attempt;
import dev.mangchi.app.queue.Handler;
import dev.mangchi.app.queue.Kind;
import dev.mangchi.app.queue.Lane;
import dev.mangchi.app.queue.Next;
import dev.mangchi.app.queue.Task;
import dev.mangchi.app.sweep.Repositories.Appointment;
import dev.mangchi.app.sweep.Repositories.Known;
import dev.mangchi.config.Config;
import dev.mangchi.config.Schedule;
import dev.mangchi.pullrequest.Host;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One task for each repository: it reads the schedule, and starts a sweep that is due. Only one node holds the task,
 * and the sweep is queued in the transaction that moves the appointment on, so each time fires once.
 */
record KeepSchedule(Function<Attempt, Host> hosts, Predicate<String> serves, Repositories repositories, Clock clock)
        implements Handler {
    static final Kind KIND = new Kind("sweep-schedule", Lane.QUICK);

    private static final System.Logger LOG = System.getLogger(KeepSchedule.class.getName());

    /** In case the event of a push was lost for good. */
    private static final Duration LONGEST_UNREAD = Duration.ofDays(7);

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public Next run(Attempt attempt) {
        long id = Long.parseLong(attempt.id());
        Optional<Known> found = attempt.call(sql -> repositories.find(sql, id));
        if (found.isEmpty()) {
            return Next.DONE;
        }
        if (!serves.test(found.get().name())) {
            attempt.run(sql -> repositories.forget(sql, id));
            return Next.DONE;
        }
        Instant latest = clock.instant().plus(LONGEST_UNREAD);
        return Next.at(keep(attempt, found.get())
                .map(Appointment::due)
                .filter(latest::isAfter)
                .orElse(latest));
    }

    @Override
    public Next giveUp(Attempt attempt, String cause) {
        return Next.at(clock.instant().plus(Duration.ofHours(1)));
    }

    private Optional<Appointment> keep(Attempt attempt, Known known) {
        Optional<Schedule> schedule = read(attempt, known);
        Instant now = clock.instant();
        Optional<Appointment> standing =
                known.appointment().filter(made -> schedule.equals(Optional.of(made.schedule())));
        Optional<Appointment> due = standing.filter(made -> !made.due().isAfter(now));
        Optional<Appointment> next = standing.isPresent() && due.isEmpty()
                ? standing
                : schedule.map(times -> new Appointment(times, times.next(now)));
        if (next.equals(known.appointment())) {
            return next;
        }
        attempt.run(sql -> {
            repositories.set(sql, known.id(), next);
            if (due.isPresent()) {
                repositories.queue().add(sql, new Task(RunSweep.KIND, attempt.id(), known.installation(), ""));
            }
        });
        due.ifPresent(made -> LOG.log(INFO, "The sweep of " + known.name() + " is due: " + made.due() + "."));
        LOG.log(
                INFO,
                next.map(made -> "The next sweep of " + known.name() + " is at " + made.due() + ".")
                        .orElse(known.name() + " is no longer swept."));
        return next;
    }

    /** A broken file leaves the schedule as it was, so that the sweep runs and its dashboard shows the fault. */
    private Optional<Schedule> read(Attempt attempt, Known known) {
        try {
            return Config.load(hosts.apply(attempt).repo(known.installation(), known.name()))
                    .sweep()
                    .schedule();
        } catch (RefusalException e) {
            LOG.log(WARNING, "The schedule of " + known.name() + " cannot be read. " + Plain.line(e.getMessage(), 500));
            return known.appointment().map(Appointment::schedule);
        }
    }
}
