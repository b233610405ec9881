package dev.mangchi.pullrequest;

import dev.mangchi.checks.ChecksGate;
import dev.mangchi.git.OwnCommit;
import dev.mangchi.github.PullRequest;
import java.util.Optional;

/** The gate of a pull request's job, which judges its suggested commit. */
record PassGate(Job job, PullRequest pull) {
    static boolean hasBegun(Job job) {
        return Gatekeeper.hasBegun(job.workspace());
    }

    /** Saves the refinement with the gate's result, or says how long to wait for one. */
    Optional<Progress.Wait> step() {
        return new Gatekeeper(job.session(), job.workspace(), job.order().plan(), job.branch(), this::head)
                .step(
                        () -> job.suggestion().push(job.branch(), head()),
                        awaited -> job.sign().show(job.refinement(), awaited));
    }

    /** Closes the draft pull request, which stays open from one commit to the next. */
    static void cleanUp(Job job) {
        if (job.refinement().options().gate()) {
            new ChecksGate(job.session().repo(), job.host().clock()).cleanUp(job.branch());
        }
    }

    private OwnCommit head() {
        return OwnCommit.headOf(pull, job.pin().head());
    }
}
