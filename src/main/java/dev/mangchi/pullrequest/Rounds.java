package dev.mangchi.pullrequest;

import dev.mangchi.loop.Models;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.loop.Transitions;
import dev.mangchi.text.RefusalException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Takes a saved refinement through its rounds and gates, saving after every reply.
 *
 * @param gate hands the gate's result to the workspace's refinement, or says how long to wait for it
 * @param saved hears of each saved state
 */
public record Rounds(
        Session session,
        Workspace workspace,
        boolean allowSelfReview,
        BooleanSupplier stopRequested,
        Supplier<Optional<Progress.Wait>> gate,
        Consumer<Refinement> saved) {

    /** Empty once the refinement has ended or aborted. */
    public Optional<Progress.Wait> run() {
        Host host = session.host();
        while (workspace.refinement().status() == Status.RUNNING) {
            if (stopRequested.getAsBoolean()) {
                workspace.save(Transitions.stop(workspace.refinement()));
            } else if (host.pauseRequested()) {
                return Optional.of(new Progress.Wait(host.clock().instant(), null));
            } else if (workspace.refinement().awaitsGate()) {
                saved.accept(workspace.refinement());
                Optional<Progress.Wait> wait = gate.get();
                if (wait.isPresent()) {
                    return wait;
                }
            } else {
                saved.accept(workspace.refinement());
                workspace.save(loop());
            }
        }
        return Optional.empty();
    }

    private Refinement loop() {
        Host host = session.host();
        try {
            Models models = host.models(session.installationId(), allowSelfReview);
            return host.runner()
                    .run(
                            workspace.refinement(),
                            models,
                            (refinement, transcripts) -> {
                                workspace.save(refinement, transcripts);
                                saved.accept(refinement);
                            },
                            observer());
        } catch (RefusalException e) {
            return Transitions.abort(workspace.refinement(), TerminationReason.MODEL_UNAVAILABLE, e.getMessage());
        }
    }

    private Observer observer() {
        return new Observer() {
            @Override
            public boolean stopRequested() {
                return stopRequested.getAsBoolean();
            }

            @Override
            public boolean pauseRequested() {
                return session.host().pauseRequested();
            }
        };
    }
}
