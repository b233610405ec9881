package dev.mangchi.pullrequest;

import dev.mangchi.checks.ChecksGate;
import dev.mangchi.checks.GatePlan;
import dev.mangchi.checks.Poll;
import dev.mangchi.checks.Watch;
import dev.mangchi.git.OwnCommit;
import dev.mangchi.github.PullRequest;
import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.Gating;
import dev.mangchi.loop.Refinement;
import dev.mangchi.store.VersionedJson;
import dev.mangchi.text.RefusalException;
import java.util.Optional;

/** Has the gate judge a job's updated text: the checks of its suggested commit, or the host's own command. */
record PassGate(Job job, PullRequest pull) {
    private static final VersionedJson<Watching> FILE = new VersionedJson<>("watch.json", 1, Watching.class);

    /** The wait that belongs to the gate run after that many others. */
    record Watching(int runsBefore, Watch watch) {}

    static boolean hasBegun(Job job) {
        return job.workspace().recall(FILE).isPresent();
    }

    /** Saves the refinement with the gate's result, or says how long to wait for one. */
    Optional<Progress.Wait> step() {
        GatePlan plan = job.order().plan();
        try {
            return plan == null ? judged(runCommand()) : look(plan);
        } catch (RefusalException e) {
            return judged(GateResult.unavailable(e.getMessage()));
        }
    }

    /** Closes the draft pull request, which a job that was stopped or killed in mid-wait leaves open. */
    static void cleanUp(Job job) {
        if (job.refinement().options().gate()) {
            checks(job).cleanUp(job.branch());
        }
    }

    private GateResult runCommand() {
        return job.host()
                .commandGate()
                .orElseThrow(() -> new RefusalException("The gate command is no longer set; set `gate_command` again."))
                .run(job.session().remote(), head(), job.refinement().updated());
    }

    private Optional<Progress.Wait> look(GatePlan plan) {
        int runsBefore = job.refinement().gateRuns().size();
        Watching watching = job.workspace()
                .recall(FILE)
                .filter(saved -> saved.runsBefore() == runsBefore)
                .orElseGet(() -> new Watching(runsBefore, checks(job).start(plan, job.branch(), commit())));
        job.workspace().remember(FILE, watching);
        Poll poll = checks(job).poll(watching.watch());
        if (poll instanceof Poll.Waiting waiting) {
            job.workspace().remember(FILE, new Watching(runsBefore, waiting.watch()));
            return Optional.of(new Progress.Wait(waiting.at(), waiting.watch().commit()));
        }
        return judged(((Poll.Done) poll).result());
    }

    private String commit() {
        return job.refinement().hasChanges()
                ? job.suggestion().push(job.branch(), head())
                : job.pin().head();
    }

    private Optional<Progress.Wait> judged(GateResult result) {
        Refinement judged = Gating.record(job.refinement(), result);
        job.workspace().save(judged);
        return Optional.empty();
    }

    private OwnCommit head() {
        return OwnCommit.headOf(pull, job.pin().head());
    }

    private static ChecksGate checks(Job job) {
        return new ChecksGate(job.session().repo(), job.host().clock());
    }
}
