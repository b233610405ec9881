package dev.mangchi.pullrequest;

import dev.mangchi.github.TryLaterException;
import dev.mangchi.text.RefusalException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;

/** Whether a running job should stop: it was asked to, or its pull request has closed. */
final class StopSignal implements BooleanSupplier {
    private static final Duration BETWEEN_LOOKS = Duration.ofMinutes(2);

    private final Job job;
    private boolean stopped;
    private Instant pullRead;

    StopSignal(Job job, boolean closed) {
        this.job = job;
        this.stopped = closed;
        this.pullRead = job.host().clock().instant();
    }

    @Override
    public synchronized boolean getAsBoolean() {
        stopped = stopped || job.isAskedToStop() || (job.host().isWorkflow() && seenOnGitHub());
        return stopped;
    }

    /** No event reaches a workflow that is already running, so it has to look. */
    private boolean seenOnGitHub() {
        try {
            return stoppedInRecord() || hasClosed();
        } catch (TryLaterException | RefusalException lookAgainLater) {
            return false;
        }
    }

    private boolean stoppedInRecord() {
        Lineage ours = job.lineage().unfinished();
        return job.record().lineage().filter(found -> found.isAheadOf(ours)).isPresent();
    }

    private boolean hasClosed() {
        Instant now = job.host().clock().instant();
        if (now.isBefore(pullRead.plus(BETWEEN_LOOKS))) {
            return false;
        }
        pullRead = now;
        return !job.session().repo().pulls().get(job.id().pullRequest()).open();
    }
}
