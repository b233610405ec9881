package dev.mangchi.pullrequest;

import dev.mangchi.checks.ChecksGate;
import dev.mangchi.checks.GatePlan;
import dev.mangchi.checks.Poll;
import dev.mangchi.checks.Watch;
import dev.mangchi.git.OwnCommit;
import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.Gating;
import dev.mangchi.loop.Refinement;
import dev.mangchi.store.VersionedJson;
import dev.mangchi.text.RefusalException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Has the gate judge a workspace's updated text: the checks of its commit on a side branch, or the host's own command.
 *
 * @param plan null for the host's command
 * @param head the commit that was refined
 */
public record Gatekeeper(
        Session session, Workspace workspace, @Nullable GatePlan plan, String branch, Supplier<OwnCommit> head) {
    private static final VersionedJson<Watching> FILE = new VersionedJson<>("watch.json", 1, Watching.class);

    /** The wait that belongs to the gate run after that many others. */
    record Watching(int runsBefore, Watch watch) {}

    /** Only a run on the text as it now stands counts. */
    public static boolean hasPassed(Refinement refinement) {
        return refinement
                .gateOnUpdated()
                .filter(result -> result.outcome() == GateResult.Outcome.PASSED)
                .isPresent();
    }

    static boolean hasBegun(Workspace workspace) {
        return workspace.recall(FILE).isPresent();
    }

    public Optional<Progress.Wait> step(Supplier<String> push) {
        return step(push, awaited -> {});
    }

    /**
     * Saves the refinement with the gate's result, or says how long to wait for one.
     *
     * @param push puts the changed text on the branch, and gives the commit
     * @param awaited hears a sentence about what the wait is for
     */
    Optional<Progress.Wait> step(Supplier<String> push, Consumer<String> awaited) {
        try {
            return plan == null ? judged(runCommand()) : look(plan, push, awaited);
        } catch (RefusalException e) {
            return judged(GateResult.unavailable(e.getMessage()));
        }
    }

    private GateResult runCommand() {
        return session.host()
                .commandGate()
                .orElseThrow(() -> new RefusalException("The gate command is no longer set; set `gate_command` again."))
                .run(session.remote(), head.get(), workspace.refinement().updated());
    }

    private Optional<Progress.Wait> look(GatePlan checksPlan, Supplier<String> push, Consumer<String> awaited) {
        ChecksGate checks = new ChecksGate(session.repo(), session.host().clock());
        int runsBefore = workspace.refinement().gateRuns().size();
        Watching watching = workspace
                .recall(FILE)
                .filter(saved -> saved.runsBefore() == runsBefore)
                .orElseGet(() -> new Watching(runsBefore, checks.start(checksPlan, branch, commit(push))));
        workspace.remember(FILE, watching);
        Poll poll = checks.poll(watching.watch());
        if (poll instanceof Poll.Waiting waiting) {
            workspace.remember(FILE, new Watching(runsBefore, waiting.watch()));
            awaited.accept(waiting.note());
            return Optional.of(new Progress.Wait(waiting.at(), waiting.watch().commit()));
        }
        return judged(((Poll.Done) poll).result());
    }

    private String commit(Supplier<String> push) {
        return workspace.refinement().hasChanges() ? push.get() : head.get().sha();
    }

    private Optional<Progress.Wait> judged(GateResult result) {
        workspace.save(Gating.record(workspace.refinement(), result));
        return Optional.empty();
    }
}
