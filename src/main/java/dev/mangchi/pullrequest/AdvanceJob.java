package dev.mangchi.pullrequest;

import dev.mangchi.github.PullRequest;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.loop.Transitions;
import dev.mangchi.text.RefusalException;
import java.lang.System.Logger.Level;
import java.util.Optional;

/** Takes a job from wherever it was saved to its next wait, or to its end. */
final class AdvanceJob {
    private static final System.Logger LOG = System.getLogger(AdvanceJob.class.getName());

    private final Job job;
    private int repliesRecorded;

    AdvanceJob(Job job) {
        this.job = job;
    }

    Progress run() {
        if (job.refinement().status() == Status.RUNNING) {
            PullRequest pull = job.session().repo().pulls().get(job.id().pullRequest());
            try {
                recordForWorkflow();
            } catch (RefusalException e) {
                job.workspace()
                        .save(Transitions.abort(job.refinement(), TerminationReason.INTERRUPTED, e.getMessage()));
                return new Progress.Done(new DeliverResult(job).abandon(e.getMessage()));
            }
            StopSignal stop = new StopSignal(job, !pull.open());
            Optional<Progress.Wait> wait = new Rounds(
                            job.session(),
                            job.workspace(),
                            job.pin().wishes().allowSelfReview(),
                            stop,
                            new PassGate(job, pull)::step,
                            this::saved)
                    .run();
            if (wait.isPresent()) {
                return wait.get();
            }
            if (job.host().isWorkflow() && stop.getAsBoolean()) {
                job.host().jobs().requestStop(job.id());
            }
        }
        // A stop that came during the last call holds too.
        if (job.isAskedToStop()) {
            job.workspace().save(Transitions.stop(job.refinement()));
        }
        return new Progress.Done(new DeliverResult(job).deliver());
    }

    private void saved(Refinement refinement) {
        if (refinement.status() == Status.RUNNING && refinement.calls().size() > repliesRecorded) {
            try {
                recordForWorkflow();
            } catch (TryLaterException | RefusalException e) {
                LOG.log(
                        Level.INFO,
                        "The record is behind: {0}",
                        job.session().plainPass().log(String.valueOf(e.getMessage())));
            }
        }
        job.sign().show(refinement, "");
    }

    /** A workflow can be killed at any time and has nowhere else to keep its work: it spends nothing before this. */
    private void recordForWorkflow() {
        if (job.host().isWorkflow()) {
            job.record().write(job.lineage(), RecordFiles.of(job), job.order().time());
            repliesRecorded = job.refinement().calls().size();
        }
    }
}
