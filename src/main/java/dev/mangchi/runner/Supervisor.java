package dev.mangchi.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.loop.Budgets;
import dev.mangchi.loop.Exchange;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Status;
import dev.mangchi.store.StateJson;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import dev.mangchi.threads.Daemons;
import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The service's side of one run. Helper threads read, write and ask the models, and queue what they learn for the
 * calling thread, which alone decides; so a worker that neither reads nor writes cannot hold it.
 */
final class Supervisor {
    record Failure(String why, boolean brokeARule) {}

    private final WorkerProcess worker;
    private final Models models;
    private final Observer observer;
    private final Duration patience;
    private final JsonLines<FromWorker, ToWorker> pipe;
    private final WorkerRules rules;
    private final Ledger ledger;
    private final List<Exchange> inherited;
    private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();
    private final Semaphore mayRead = new Semaphore(1);
    private final ExecutorService threads = Executors.newCachedThreadPool(Daemons.factory("worker-supervisor"));
    private int inFlight;
    private boolean pauseOrdered;
    private boolean over;
    private @Nullable Failure failure;

    Supervisor(WorkerProcess worker, Duration patience, Ledger ledger, Models models, Observer observer) {
        this.worker = worker;
        this.patience = patience;
        this.models = models;
        this.observer = observer;
        this.pipe = new JsonLines<>(worker.output(), FromWorker.FORMAT, worker.input(), ToWorker.FORMAT);
        this.rules = new WorkerRules(models);
        this.ledger = ledger;
        this.inherited = ledger.unsaved();
    }

    /** Empty if the worker did its work. */
    Optional<Failure> run() {
        try (worker) {
            threads.execute(this::read);
            send(new ToWorker(start(), null, null));
            // Calls in flight are awaited even when the worker has gone: they are being paid for.
            while (!over || inFlight > 0) {
                Runnable event = events.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
                if (event != null) {
                    event.run();
                } else if (inFlight == 0) {
                    fail(
                            "The container that ran the loop did not answer for " + patience.toSeconds()
                                    + " s and was stopped.",
                            false);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while the container ran the loop");
        } finally {
            threads.shutdownNow();
        }
        return Optional.ofNullable(failure);
    }

    private ToWorker.Start start() {
        Refinement start = ledger.saved();
        return new ToWorker.Start(
                new String(StateJson.write(start), UTF_8),
                Base64.getEncoder().encodeToString(start.original().bytes()),
                start.context(),
                role(models.reviewer()),
                role(models.editor()),
                models.selfReview());
    }

    private static ToWorker.Role role(Model model) {
        return new ToWorker.Role(model.name(), model.answersConcurrently());
    }

    /** Reads a message only when the one before it has been handled, so that a flood cannot fill the heap. */
    private void read() {
        try {
            while (true) {
                mayRead.acquire();
                FromWorker message = pipe.read().orElseThrow(IOException::new);
                events.add(() -> handle(message));
            }
        } catch (IOException gone) {
            events.add(() -> fail(over ? "" : worker.whyItDied(), false));
        } catch (BrokenRuleException | RefusalException e) {
            events.add(() -> distrust(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void handle(FromWorker message) {
        if (over) {
            return;
        }
        try {
            if (message.ask() != null) {
                ask(message.ask());
            } else if (message.save() != null) {
                save(message.save());
            } else {
                finish();
            }
        } catch (BrokenRuleException e) {
            distrust(e);
        }
        mayRead.release();
    }

    private void ask(FromWorker.Ask ask) {
        Request request = ask.request();
        rules.checkAsk(ledger.saved(), request, inFlight);
        Optional<Exchange> paidFor = inherited.stream()
                .filter(exchange -> exchange.request().equals(request))
                .findFirst();
        if (paidFor.isEmpty()
                && Budgets.refuse(ledger.saved(), request, ledger.reviewerTokens())
                        .isPresent()) {
            throw new BrokenRuleException("it asked for a call past the token budget");
        }
        observer.asking(request.round(), request.axis(), request.step());
        paidFor.ifPresentOrElse(exchange -> answer(ask.id(), exchange), () -> callModel(ask.id(), request));
    }

    private void callModel(int id, Request request) {
        inFlight++;
        threads.execute(() -> {
            try {
                Exchange exchange = Exchange.ask(models.forStep(request.step()), request);
                events.add(() -> {
                    inFlight--;
                    ledger.paid(exchange);
                    answer(id, exchange);
                });
            } catch (RuntimeException | Error e) {
                events.add(() -> {
                    throw e;
                });
            }
        });
    }

    private void answer(int id, Exchange exchange) {
        send(new ToWorker(null, new ToWorker.Answer(id, exchange.reply(), exchange.failure()), null));
    }

    private void save(FromWorker.Save save) {
        Refinement before = ledger.saved();
        Refinement after;
        try {
            after = StateJson.read(
                    save.state().getBytes(UTF_8),
                    before.original(),
                    Objects.requireNonNullElse(save.context(), before.context()));
        } catch (RefusalException e) {
            throw new BrokenRuleException("it saved a state that does not hold together: " + e.getMessage());
        }
        rules.checkSave(before, after, save.transcripts(), ledger.unrecordedReplies());
        ledger.save(after, save.transcripts());
        pauseOrdered = observer.pauseRequested();
        send(new ToWorker(null, null, new ToWorker.Saved(observer.stopRequested(), pauseOrdered)));
    }

    private void finish() {
        Refinement last = ledger.saved();
        if (last.status() == Status.RUNNING && !last.awaitsGate() && !pauseOrdered) {
            throw new BrokenRuleException("it left before the refinement had ended");
        }
        over = true;
    }

    private void send(ToWorker message) {
        threads.execute(() -> {
            try {
                pipe.write(message);
            } catch (IOException gone) {
                // The reader sees the same death, and reports it.
            }
        });
    }

    private void distrust(RuntimeException fault) {
        fail(
                "The container that ran the loop was stopped for breaking a rule ("
                        + Plain.line(String.valueOf(fault.getMessage()), 300)
                        + "). The operator should check that its image is of the same release as the service.",
                true);
    }

    private void fail(String why, boolean brokeARule) {
        if (!over) {
            failure = new Failure(why, brokeARule);
            over = true;
        }
    }
}
