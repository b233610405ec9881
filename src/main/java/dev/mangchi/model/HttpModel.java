package dev.mangchi.model;

import dev.mangchi.loop.Model;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Request;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** A model behind an API, with the one retry policy. */
final class HttpModel implements Model {
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

    private final String name;
    private final String id;
    private final Api api;
    private final Endpoint endpoint;
    private final Environment environment;
    private final Limits limits;

    /** Those of the last call that went through, so that a refused one is not tried again and again. */
    private volatile Set<Extra> accepted;

    HttpModel(String kind, String id, Api api, Environment environment, Limits limits) {
        this.name = kind + ":" + id;
        this.id = id;
        this.api = api;
        this.endpoint = new Endpoint(kind, api, environment);
        this.environment = environment;
        this.limits = limits;
        this.accepted = api.extras();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean answersConcurrently() {
        return true;
    }

    @Override
    public Reply ask(Request request) throws ModelUnavailableException {
        return new Call(request).complete();
    }

    private final class Call {
        private final Request request;
        private final Set<Extra> extras = EnumSet.noneOf(Extra.class);
        private final long started = System.nanoTime();
        private Answer answer = new Answer();
        private int failures;

        Call(Request request) {
            this.request = request;
            extras.addAll(accepted);
        }

        Reply complete() throws ModelUnavailableException {
            try {
                while (!attempt()) {
                    answer = new Answer(answer.paid());
                }
            } catch (InterruptedException e) {
                throw Interruptions.cancelled(name);
            }
            accepted = extras;
            return answer.reply(name, request);
        }

        /** False when it is time for another. */
        private boolean attempt() throws ModelUnavailableException, InterruptedException {
            try {
                new HttpExchange(endpoint, limits)
                        .run(Json.bytes(api.body(id, request, extras)), api, answer, timeLeft());
                return true;
            } catch (HttpFailure failure) {
                if (!dropRefusedExtra(failure)) {
                    pauseOrGiveUp(failure);
                }
                return false;
            }
        }

        private boolean dropRefusedExtra(HttpFailure failure) {
            // Chat servers are many, and not all of them say what they dislike.
            boolean unexplained = api instanceof ChatApi && failure.trouble() == Trouble.BAD_REQUEST;
            Optional<Extra> refused = extras.stream().filter(failure::blames).findFirst();
            if (refused.isPresent()) {
                return extras.remove(refused.get());
            }
            return unexplained && (extras.remove(Extra.SCHEMA) || extras.remove(Extra.STREAMED_USAGE));
        }

        private void pauseOrGiveUp(HttpFailure failure) throws ModelUnavailableException, InterruptedException {
            failures++;
            Duration pause = failure.retryAfter().orElseGet(this::backOff);
            boolean tooLong = pause.compareTo(LONGEST_PAUSE) > 0 || pause.compareTo(timeLeft()) >= 0;
            if (tooLong || failures >= failure.trouble().attempts()) {
                throw new ModelUnavailableException(explain(failure), answer.soFar(request));
            }
            Thread.sleep(pause.toMillis());
        }

        /** Three times longer each time, and spread so that many jobs do not return together. */
        private Duration backOff() {
            double factor =
                    Math.pow(3, failures - 1) * ThreadLocalRandom.current().nextDouble(0.75, 1.25);
            return Duration.ofMillis(Math.round(limits.firstPause().toMillis() * factor));
        }

        private Duration timeLeft() {
            return limits.total().minusNanos(System.nanoTime() - started);
        }

        private String explain(HttpFailure failure) {
            Trouble trouble = failure.trouble();
            String words = environment.quote(failure.getMessage());
            String cure = failure.retryAfter()
                    .filter(wait -> trouble.attempts() > 1 && !wait.isZero())
                    .map(wait -> "Try again in " + Limits.inWords(wait))
                    .orElseGet(() -> trouble.cure(
                            "Set " + api.address().keyVariable() + " to a valid key",
                            "Check the network, the server and " + api.address().baseVariable()));
            return name + " " + trouble.cause() + (failures > 1 ? ", after " + failures + " attempts" : "")
                    + (words.isEmpty() ? "" : " (" + words + ")") + ". " + cure + ".";
        }
    }
}
