package dev.mangchi.action;

import dev.mangchi.pullrequest.JobId;
import dev.mangchi.pullrequest.Outcome;
import dev.mangchi.sweep.Sweep;
import java.util.ArrayList;
import java.util.List;

/** Takes a sweep of the repository to its end, one file after another. */
record Sweeping(WorkflowHost host, Cancellation cancellation, Patience patience) {
    Result sweep(String repository, List<String> paths) {
        Sweep sweep = new Sweep(
                host, 0, repository, paths, name -> host.jobs().files(new JobId(name, 0, repository, 0, name)));
        List<Outcome> outcomes = new ArrayList<>();
        Pace pace = new Pace(host.clock(), cancellation);
        while (!cancellation.isRequested()) {
            Sweep.Step step = next(sweep);
            if (step instanceof Sweep.Done done) {
                return new Result(ending(done, outcomes), done.message(), outcomes, true);
            } else if (step instanceof Sweep.Refined refined) {
                outcomes.add(refined.outcome());
                pace = new Pace(host.clock(), cancellation);
            } else if (step instanceof Sweep.Wait wait) {
                pace.waitUntil(wait.until(), wait.commit());
            }
        }
        sweep.cancel(Cancellation.CAUSE).ifPresent(outcomes::add);
        return new Result(Ending.ABORTED, "The sweep did not get to its end.", outcomes, true);
    }

    private Sweep.Step next(Sweep sweep) {
        try {
            return patience.with(sweep::advance);
        } catch (RuntimeException e) {
            return sweep.giveUp(Patience.cause(e));
        }
    }

    private static Ending ending(Sweep.Done done, List<Outcome> outcomes) {
        if (!done.failed()) {
            return Ending.ANSWERED;
        }
        return outcomes.isEmpty() ? Ending.REFUSED : Ending.ABORTED;
    }
}
