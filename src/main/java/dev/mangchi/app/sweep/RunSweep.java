package dev.mangchi.app.sweep;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import dev.mangchi.app.database.Outages;
import dev.mangchi.app.queue.Attempt;
import dev.mangchi.app.queue.Handler;
import dev.mangchi.app.queue.Kind;
import dev.mangchi.app.queue.Lane;
import dev.mangchi.app.queue.Next;
import dev.mangchi.loop.Refinement;
import dev.mangchi.pullrequest.Host;
import dev.mangchi.pullrequest.JobFiles;
import dev.mangchi.report.StatusLine;
import dev.mangchi.sweep.Sweep;
import dev.mangchi.text.Plain;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Takes a repository's sweep one step on. It gives its worker back after each file, and while checks run. */
record RunSweep(
        Function<Attempt, Host> hosts,
        Predicate<String> serves,
        Repositories repositories,
        Consumer<Refinement> ended,
        Clock clock)
        implements Handler {
    static final Kind KIND = new Kind("sweep", Lane.WORK);

    private static final System.Logger LOG = System.getLogger(RunSweep.class.getName());

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public Next run(Attempt attempt) {
        return take(attempt, Sweep::advance);
    }

    @Override
    public Next giveUp(Attempt attempt, String cause) {
        try {
            return take(attempt, sweep -> sweep.giveUp(cause));
        } catch (RuntimeException e) {
            LOG.log(WARNING, "The sweep cannot go on.", e);
            return end(attempt);
        }
    }

    private Next take(Attempt attempt, Function<Sweep, Sweep.Step> step) {
        return attempt.call(sql -> repositories.find(sql, id(attempt)))
                .filter(known -> serves.test(known.name()))
                .map(known -> new Sweep(
                        hosts.apply(attempt),
                        known.installation(),
                        known.name(),
                        List.of(),
                        part -> new StoredPart(attempt, part)))
                .map(sweep -> follow(attempt, sweep.repository(), step.apply(sweep)))
                .orElseGet(() -> end(attempt));
    }

    private Next follow(Attempt attempt, String repository, Sweep.Step step) {
        if (step instanceof Sweep.Wait wait) {
            return new Next.Again(wait.until(), wait.commit());
        }
        if (step instanceof Sweep.Refined refined) {
            Refinement refinement = refined.outcome().refinement();
            ended.accept(refinement);
            LOG.log(
                    INFO,
                    Plain.line(refinement.path() + " of " + repository + ": " + StatusLine.of(refinement) + ". "
                            + refined.outcome().problem()));
            return Next.at(clock.instant());
        }
        Sweep.Done done = (Sweep.Done) step;
        Next next = end(attempt);
        LOG.log(done.failed() ? WARNING : INFO, "Swept " + repository + ". " + Plain.line(done.message(), 2000));
        return next;
    }

    private static Next end(Attempt attempt) {
        attempt.run(sql -> sql.update("delete from sweep_files where repository = ?", id(attempt)));
        return Next.DONE;
    }

    private static long id(Attempt attempt) {
        return Long.parseLong(attempt.id());
    }

    private record StoredPart(Attempt attempt, String part) implements JobFiles {
        @Override
        public Map<String, byte[]> load() {
            return attempt
                    .call(sql -> sql.list(
                            "select name, content from sweep_files where repository = ? and part = ?",
                            row -> Map.entry(row.getString(1), row.getBytes(2)),
                            id(attempt),
                            part))
                    .stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        }

        @Override
        public void save(Map<String, byte[]> changed) {
            Outages.outlast(
                    attempt,
                    sql -> changed.forEach((name, content) -> sql.update("""
                    insert into sweep_files values (?, ?, ?, ?)
                    on conflict (repository, part, name) do update set content = excluded.content""", id(attempt), part, name, content)));
        }
    }
}
