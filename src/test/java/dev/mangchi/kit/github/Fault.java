package dev.mangchi.kit.github;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Something that goes wrong with the next matching call: {@code github.fault("POST", "/reviews$").skip(1).failAfter(502)}.
 * It is armed by the method that says what goes wrong, so that one comes last.
 */
public final class Fault {
    /** Gives the reply, or null to drop the connection. */
    interface Effect {
        Response apply(Supplier<Response> proceed);
    }

    private final Predicate<Call> matches;
    private int toSkip;
    private int remaining = 1;
    private int fired;
    private Effect effect;

    Fault(Predicate<Call> matches) {
        this.matches = matches;
    }

    /** Lets this many matching calls pass first. */
    public synchronized Fault skip(int calls) {
        toSkip = calls;
        return this;
    }

    public synchronized Fault times(int calls) {
        remaining = calls;
        return this;
    }

    public Fault always() {
        return times(Integer.MAX_VALUE);
    }

    /** The call fails and has no effect. */
    public Fault fail(int status) {
        return fail(status, "Server Error");
    }

    public Fault fail(int status, String message) {
        return arm(proceed -> Response.error(status, message));
    }

    /** The call takes effect, and its caller is told that it failed. */
    public Fault failAfter(int status) {
        return after(proceed -> Response.error(status, "Server Error"));
    }

    /** The connection closes with no reply and no effect. */
    public Fault drop() {
        return arm(proceed -> null);
    }

    public Fault dropAfter() {
        return after(proceed -> null);
    }

    /** A secondary rate limit: 403 or 429 with {@code Retry-After}. */
    public Fault rateLimit(int status, Duration retryAfter) {
        return arm(proceed -> Response.error(
                        status,
                        "You have exceeded a secondary rate limit. Please wait a few minutes before you try again.")
                .header("Retry-After", retryAfter.toSeconds()));
    }

    /** The primary rate limit: 403, with no requests left until the reset. */
    public Fault quotaSpent(Instant reset) {
        return arm(proceed -> Response.error(403, "API rate limit exceeded for installation.")
                .header("X-RateLimit-Limit", 5000)
                .header("X-RateLimit-Remaining", 0)
                .header("X-RateLimit-Reset", reset.getEpochSecond()));
    }

    /** Runs the hook, which may use the fake, and then serves the call. */
    public Fault runBefore(Runnable hook) {
        return arm(proceed -> {
            hook.run();
            return proceed.get();
        });
    }

    /** Runs the hook when the call has taken effect and its caller does not know yet. */
    public Fault runAfter(Runnable hook) {
        return arm(proceed -> {
            Response response = proceed.get();
            hook.run();
            return response;
        });
    }

    /** Runs the hook, say to kill the caller, and the call never takes effect. */
    public Fault runInstead(Runnable hook) {
        return arm(proceed -> {
            hook.run();
            return null;
        });
    }

    public synchronized int fired() {
        return fired;
    }

    public synchronized void cancel() {
        remaining = 0;
    }

    private Fault after(Effect outcome) {
        return arm(proceed -> {
            Response served = proceed.get();
            return outcome.apply(() -> served);
        });
    }

    private synchronized Fault arm(Effect effect) {
        this.effect = effect;
        return this;
    }

    /** Its effect, if this call is one to suffer it; otherwise null. */
    synchronized Effect claim(Call call) {
        if (effect == null || remaining == 0 || !matches.test(call)) {
            return null;
        } else if (toSkip > 0) {
            toSkip--;
            return null;
        }
        remaining--;
        fired++;
        return effect;
    }
}
