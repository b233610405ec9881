package dev.mangchi.checks;

import dev.mangchi.checks.Check.State;
import java.time.Duration;

/** What the gate makes of a tally at one moment. Pure: {@link ChecksGate} does what it says. */
record Verdict(Kind kind, long lookAgainAt) {
    private static final long LONGEST_SETTLING = Duration.ofSeconds(30).toMillis();
    private static final long LONGEST_POLL = Duration.ofMinutes(2).toMillis();
    private static final long PATIENCE = Duration.ofMinutes(10).toMillis();

    enum Kind {
        WAIT,
        TRIGGER,
        PASSED,
        FAILED,
        NO_CI_RAN,
        MISSING,
        SKIPPED,
        CANCELLED,
        NEEDS_A_PERSON,
        TIMED_OUT,
        ALREADY_FAILING
    }

    /** The watch has seen this tally. */
    static Verdict of(Watch watch, Tally tally, long now) {
        boolean late = now >= watch.deadline();
        boolean failed = !tally.checks(State.FAILED).isEmpty();
        if (watch.triggerDueAt() != 0 && tally.needsTrigger() && !late) {
            return now >= watch.triggerDueAt()
                    ? new Verdict(Kind.TRIGGER, now + settling(watch))
                    : waitUntil(watch, now, watch.triggerDueAt());
        }
        Kind failure = tally.allLeftOut() ? Kind.ALREADY_FAILING : Kind.FAILED;
        if (!tally.running().isEmpty()) {
            return at(watch.deadline(), failed ? failure : Kind.TIMED_OUT, watch, now);
        }
        long settled = watch.changedAt() + settling(watch);
        if (failed) {
            return at(settled, failure, watch, now);
        }
        if (!tally.needingAPerson().isEmpty()) {
            return at(watch.deadline(), Kind.NEEDS_A_PERSON, watch, now);
        }
        if (!tally.checks(State.CANCELLED).isEmpty()) {
            return at(settled, Kind.CANCELLED, watch, now);
        }
        if (tally.nothingRan() || !tally.missing().isEmpty()) {
            long patience = Math.max(watch.plan().startTimeoutMillis(), tally.noSignOfCi() ? 0 : PATIENCE);
            long limit = Math.min(watch.deadline(), watch.changedAt() + patience);
            return at(limit, tally.nothingRan() ? Kind.NO_CI_RAN : Kind.MISSING, watch, now);
        }
        if (tally.checks(State.PASSED).isEmpty() || !tally.dodged().isEmpty()) {
            long limit =
                    Math.min(watch.deadline(), watch.changedAt() + watch.plan().startTimeoutMillis());
            return at(limit, Kind.SKIPPED, watch, now);
        }
        return at(tally.scope().isExact() ? now : settled, Kind.PASSED, watch, now);
    }

    /** How long the checks must stand still, since late ones and automatic re-runs come unannounced. */
    private static long settling(Watch watch) {
        return Math.min(LONGEST_SETTLING, watch.plan().startTimeoutMillis() / 3);
    }

    private static Verdict at(long time, Kind kind, Watch watch, long now) {
        return now >= time ? new Verdict(kind, now) : waitUntil(watch, now, time);
    }

    /** The longer it has taken, the less often it looks. */
    private static Verdict waitUntil(Watch watch, long now, long latest) {
        long pause = Math.max(settling(watch), Math.min(LONGEST_POLL, (now - watch.startedAt()) / 5));
        return new Verdict(Kind.WAIT, Math.min(latest, now + pause));
    }
}
