package dev.mangchi.model;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Prompt;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Step;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;

/** What this package's tests ask, and of whom. */
final class Requests {
    static final String SCHEMA = """
            {"type":"object","properties":{"ok":{"type":["boolean","null"]}},"required":["ok"],
             "additionalProperties":false}""";
    static final Request REVIEW = of("1| print('망치 🔨')\n", 2);

    private Requests() {}

    static Request of(String file, int round) {
        String task = "# Task: review, round " + round + ", axis security\nReview it.\n";
        Prompt prompt = new Prompt("You review code.\n", "Some context.\n", file, task);
        return new Request(Step.REVIEW, round, Axis.SECURITY, prompt, SCHEMA, "round-" + round + ".codex.txt");
    }

    static Model model(String spec, Map<String, String> environment) {
        return new ModelSetup(environment, spec, null, Path.of("")).reviewer();
    }

    /** A call that tells whether it ended as an interrupted one should. */
    static FutureTask<Boolean> cancellable(Model model) {
        return new FutureTask<>(() -> {
            try {
                model.ask(REVIEW);
                return false;
            } catch (CancellationException e) {
                return Thread.currentThread().isInterrupted();
            }
        });
    }

    static ModelUnavailableException failureOf(Model model) {
        ModelUnavailableException failure =
                catchThrowableOfType(ModelUnavailableException.class, () -> model.ask(REVIEW));
        if (failure == null) {
            throw new AssertionError(model.name() + " answered");
        }
        return failure;
    }
}
