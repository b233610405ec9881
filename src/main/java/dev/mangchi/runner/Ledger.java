package dev.mangchi.runner;

import dev.mangchi.loop.Budgets;
import dev.mangchi.loop.Call;
import dev.mangchi.loop.Checkpoint;
import dev.mangchi.loop.Cursor;
import dev.mangchi.loop.Exchange;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.loop.Transcript;
import dev.mangchi.loop.Transitions;
import java.util.ArrayList;
import java.util.List;

/** The service's own account of one run: the last saved state, and the replies that it has paid for. */
final class Ledger {
    private final Checkpoint checkpoint;
    private final Observer observer;
    private final List<Exchange> unsaved = new ArrayList<>();
    private Refinement saved;
    private long reviewerTokens;

    Ledger(Refinement start, Checkpoint checkpoint, Observer observer) {
        this.saved = start;
        this.checkpoint = checkpoint;
        this.observer = observer;
        this.reviewerTokens = Budgets.usedOfBudget(start);
    }

    Refinement saved() {
        return saved;
    }

    long reviewerTokens() {
        return reviewerTokens;
    }

    List<Exchange> unsaved() {
        return List.copyOf(unsaved);
    }

    /** How many replies the worker holds that are not among its saved calls. */
    int unrecordedReplies() {
        return unsaved.size() + (saved.cursor().earlyReview() == null ? 0 : 1);
    }

    void paid(Exchange exchange) {
        unsaved.add(exchange);
        if (exchange.request().step().isReviewers()) {
            reviewerTokens += exchange.reply().usage().total();
        }
    }

    void save(Refinement next, List<Transcript> transcripts) {
        checkpoint.save(next, transcripts);
        Budgets.warning(saved, next).ifPresent(observer::warn);
        Cursor.EarlyReview early = next.cursor().earlyReview();
        List<Call> added =
                next.calls().subList(saved.calls().size(), next.calls().size());
        unsaved.removeIf(exchange -> (early != null && early.reply().equals(exchange.reply()))
                || added.stream()
                        .anyMatch(call -> call.round() == exchange.request().round()
                                && call.step() == exchange.request().step()));
        saved = next;
    }

    /** The replies that no worker saved still go on record, with their cost. */
    Refinement abort(String why) {
        for (Exchange exchange : unsaved) {
            Exchange.Outcome kept = exchange.setAside(saved);
            checkpoint.save(kept.refinement(), kept.transcripts());
            saved = kept.refinement();
        }
        unsaved.clear();
        save(Transitions.abort(saved, TerminationReason.INTERRUPTED, why), List.of());
        return saved;
    }
}
