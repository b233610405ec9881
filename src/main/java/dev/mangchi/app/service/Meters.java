package dev.mangchi.app.service;

import dev.mangchi.app.queue.Lane;
import dev.mangchi.app.queue.Queue;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Step;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.loop.Usage;
import dev.mangchi.pullrequest.Answer;
import dev.mangchi.runner.Runner;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Arrays;
import java.util.Locale;

/** The service's metrics. Every series starts at zero, so that a rate counts its first event. */
final class Meters {
    private final MeterRegistry registry;

    Meters(MeterRegistry registry, Queue queue) {
        this.registry = registry;
        for (Lane lane : Lane.values()) {
            for (Queue.State state : Queue.State.values()) {
                Gauge.builder("mangchi.queue.tasks", () -> queue.count(lane, state))
                        .description("Tasks in the queue, on all nodes")
                        .tags("lane", label(lane), "state", label(state))
                        .register(registry);
            }
        }
        Arrays.stream(Inbox.Receipt.values()).forEach(this::deliveries);
        Arrays.stream(Answer.Kind.values()).forEach(this::notices);
        Arrays.stream(TerminationReason.values()).forEach(this::refinements);
        Arrays.stream(Step.values()).forEach(step -> used(step, Usage.NONE));
        rounds();
    }

    void received(Inbox.Receipt receipt) {
        deliveries(receipt).increment();
    }

    void answered(Answer.Kind answer) {
        notices(answer).increment();
    }

    void ended(Refinement refinement) {
        TerminationReason reason = refinement.terminationReason();
        if (reason != null) {
            refinements(reason).increment();
        }
    }

    void used(Step step, Usage usage) {
        tokens(step, "input").increment((double) usage.input());
        tokens(step, "output").increment((double) usage.output());
    }

    Runner countingRounds(Runner runner) {
        return (before, models, checkpoint, observer) -> {
            Refinement after = runner.run(before, models, checkpoint, observer);
            rounds().increment(after.rounds().size() - before.rounds().size());
            return after;
        };
    }

    private Counter deliveries(Inbox.Receipt receipt) {
        return counter("deliveries", "Webhook deliveries with a good signature", "receipt", label(receipt));
    }

    private Counter notices(Answer.Kind answer) {
        return counter("notices", "Commands and pull request events, by what came of them", "answer", label(answer));
    }

    private Counter refinements(TerminationReason reason) {
        return counter("refinements", "Jobs that ended", "status", label(reason.status()), "reason", label(reason));
    }

    private Counter rounds() {
        return counter("rounds", "Rounds reviewed");
    }

    private Counter tokens(Step step, String direction) {
        return counter("tokens", "Model tokens", "step", label(step), "direction", direction);
    }

    private Counter counter(String name, String description, String... tags) {
        return Counter.builder("mangchi." + name)
                .description(description)
                .tags(tags)
                .register(registry);
    }

    private static String label(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
