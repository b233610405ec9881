package dev.mangchi.loop;

import dev.mangchi.text.Hashes;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;

/** Asks for the next round's review while a verification runs, where that changes nothing but the wait. */
final class Overlap {
    private Overlap() {}

    /** The next review, if it follows with the same prompt whatever the verification says. */
    static Optional<Request> certainReview(Refinement refinement) {
        Cursor cursor = refinement.cursor();
        if (cursor.phase() != Phase.VERIFY
                || cursor.earlyReview() != null
                || Budgets.usedOfBudget(refinement) >= Budgets.REVIEWER - Budgets.CONTEXT_WINDOW) {
            return Optional.empty();
        }
        // Mixed verdicts leave a finding open, so they lead where unanimous disagreement does.
        Verifying verifying = Verifying.rejections(refinement);
        Optional<Request> ifAgreed = reviewAfter(verifying.supposing(Verifying.Verdict.AGREE));
        return ifAgreed.equals(reviewAfter(verifying.supposing(Verifying.Verdict.DISAGREE)))
                ? ifAgreed
                : Optional.empty();
    }

    private static Optional<Request> reviewAfter(Refinement verified) {
        Refinement settled = Phases.settle(verified);
        return settled.status() == Status.RUNNING && settled.cursor().phase() == Phase.REVIEW
                ? Optional.of(Requests.next(settled))
                        .filter(review -> Budgets.refuse(settled, review).isEmpty())
                : Optional.empty();
    }

    /** Makes both calls, and saves each reply as it comes. */
    static Refinement run(
            Refinement start,
            Model reviewer,
            Request verify,
            Request review,
            BiFunction<Refinement, Exchange.Outcome, Refinement> save) {
        ExecutorService threads = Executors.newFixedThreadPool(2);
        try {
            ExecutorCompletionService<Exchange> calls = new ExecutorCompletionService<>(threads);
            var unusedVerify = calls.submit(() -> Exchange.ask(reviewer, verify));
            var unusedReview = calls.submit(() -> Exchange.ask(reviewer, review));
            Refinement current = start;
            Exchange failedReview = null;
            for (int i = 0; i < 2; i++) {
                Exchange exchange = calls.take().get();
                if (exchange.request().step() == Step.VERIFY) {
                    current = save.apply(current, exchange.applyTo(current));
                } else if (exchange.failure() == null) {
                    current = save.apply(current, hold(current, exchange));
                } else {
                    failedReview = exchange;
                }
            }
            if (failedReview == null) {
                return current;
            }
            boolean itsTurn =
                    current.status() == Status.RUNNING && current.cursor().phase() == Phase.REVIEW;
            return save.apply(current, itsTurn ? failedReview.applyTo(current) : failedReview.setAside(current));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while waiting for the reviewer");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        } finally {
            threads.shutdownNow();
        }
    }

    private static Exchange.Outcome hold(Refinement refinement, Exchange review) {
        Cursor.EarlyReview early =
                new Cursor.EarlyReview(Hashes.sha256(review.request().prompt().text()), review.model(), review.reply());
        return new Exchange.Outcome(Draft.change(refinement, draft -> draft.earlyReview = early), List.of());
    }

    /** Uses the review that came early. If a ruling has since changed its prompt, it is only kept on record. */
    static Exchange.Outcome use(Refinement refinement, Cursor.EarlyReview early, Request review) {
        Refinement without = Draft.change(refinement, draft -> draft.earlyReview = null);
        Exchange exchange = new Exchange(review, early.model(), early.reply(), null);
        if (early.promptSha256().equals(Hashes.sha256(review.prompt().text()))) {
            return exchange.applyTo(without);
        }
        Exchange.Outcome kept = exchange.setAside(without);
        return new Exchange.Outcome(kept.refinement(), List.of(Lists.last(kept.transcripts())));
    }
}
