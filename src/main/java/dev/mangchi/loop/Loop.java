package dev.mangchi.loop;

import java.util.List;
import java.util.Optional;

/** Runs rounds. Resuming is the normal path: a new refinement is only one with nothing saved yet. */
public final class Loop {
    private final Models models;
    private final Checkpoint checkpoint;
    private final Observer observer;

    public Loop(Models models, Checkpoint checkpoint, Observer observer) {
        this.models = models;
        this.checkpoint = checkpoint;
        this.observer = observer;
    }

    /** Returns, saved, when the refinement has ended or aborted, awaits the gate, or was asked to pause. */
    public Refinement run(Refinement refinement) {
        if (refinement.status() != Status.RUNNING) {
            return refinement;
        }
        Refinement current = save(prepare(Transitions.cast(refinement, models)));
        while (current.status() == Status.RUNNING) {
            if (observer.stopRequested()) {
                return save(Transitions.stop(current));
            }
            if (current.awaitsGate() || observer.pauseRequested()) {
                return current;
            }
            current = ask(current);
        }
        return current;
    }

    /** The refinement as its next call will find it: at first, with the context cut to what is shown. */
    public static Refinement prepare(Refinement refinement) {
        return Phases.settle(refinement);
    }

    /** The request that a new refinement begins with, for {@code --dry-run}. */
    public static Request firstRequest(Refinement refinement) {
        return Requests.next(prepare(refinement));
    }

    private Refinement ask(Refinement refinement) {
        Request request = Requests.next(refinement);
        Cursor.EarlyReview early = refinement.cursor().earlyReview();
        if (early != null && request.step() == Step.REVIEW) {
            return save(refinement, Overlap.use(refinement, early, request));
        }
        Optional<Refinement> overBudget = Budgets.refuse(refinement, request);
        if (overBudget.isPresent()) {
            return save(overBudget.get());
        }
        Model model = models.forStep(request.step());
        announce(request);
        Optional<Request> review = model.answersConcurrently() ? Overlap.certainReview(refinement) : Optional.empty();
        if (review.isPresent()) {
            announce(review.get());
            return Overlap.run(refinement, model, request, review.get(), this::save);
        }
        return save(refinement, Exchange.ask(model, request).applyTo(refinement));
    }

    private void announce(Request request) {
        observer.asking(request.round(), request.axis(), request.step());
    }

    private Refinement save(Refinement before, Exchange.Outcome outcome) {
        checkpoint.save(outcome.refinement(), outcome.transcripts());
        Budgets.warning(before, outcome.refinement()).ifPresent(observer::warn);
        return outcome.refinement();
    }

    private Refinement save(Refinement refinement) {
        checkpoint.save(refinement, List.of());
        return refinement;
    }
}
