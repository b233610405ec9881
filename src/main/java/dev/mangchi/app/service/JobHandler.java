package dev.mangchi.app.service;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import dev.mangchi.app.queue.Attempt;
import dev.mangchi.app.queue.Handler;
import dev.mangchi.app.queue.Kind;
import dev.mangchi.app.queue.Lane;
import dev.mangchi.app.queue.Next;
import dev.mangchi.loop.Refinement;
import dev.mangchi.pullrequest.Bot;
import dev.mangchi.pullrequest.JobId;
import dev.mangchi.pullrequest.Outcome;
import dev.mangchi.pullrequest.Progress;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Has the bot take one refinement as far as it can go without waiting. */
final class JobHandler implements Handler {
    static final Kind KIND = new Kind("job", Lane.WORK);

    private static final System.Logger LOG = System.getLogger(JobHandler.class.getName());

    private final Function<Attempt, Bot> bots;
    private final Function<Attempt, StoredJobs> jobs;
    private final Meters meters;

    JobHandler(Function<Attempt, Bot> bots, Function<Attempt, StoredJobs> jobs, Meters meters) {
        this.bots = bots;
        this.jobs = jobs;
        this.meters = meters;
    }

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public Next run(Attempt attempt) {
        return jobs.apply(attempt)
                .active(attempt.id())
                .map(job -> advance(attempt, job))
                .orElse(Next.DONE);
    }

    private Next advance(Attempt attempt, JobId job) {
        LOG.log(INFO, "Working on " + job.path() + " of " + job.repository() + "#" + job.pullRequest() + ".");
        Progress progress = bots.apply(attempt).advance(job);
        if (progress instanceof Progress.Wait wait) {
            LOG.log(INFO, wait.commit() == null ? "Paused." : "Waiting for the checks of " + wait.commit() + ".");
            return new Next.Again(wait.until(), wait.commit());
        }
        jobs.apply(attempt).end(job);
        report(((Progress.Done) progress).outcome());
        return Next.DONE;
    }

    @Override
    public Next giveUp(Attempt attempt, String cause) {
        StoredJobs stored = jobs.apply(attempt);
        stored.active(attempt.id()).ifPresent(job -> {
            try {
                report(bots.apply(attempt).giveUp(job, cause));
            } catch (RuntimeException e) {
                LOG.log(WARNING, "Could not tell the pull request either.", e);
            }
            stored.end(job);
        });
        return Next.DONE;
    }

    private void report(Outcome outcome) {
        Refinement refinement = outcome.refinement();
        meters.ended(refinement);
        LOG.log(
                INFO,
                Stream.of(
                                "Ended: " + refinement.status() + " (" + refinement.terminationReason() + ").",
                                refinement.terminationDetail(),
                                outcome.problem(),
                                Objects.requireNonNullElse(outcome.reviewUrl(), ""))
                        .filter(part -> !part.isEmpty())
                        .distinct()
                        .collect(Collectors.joining(" ")));
    }
}
