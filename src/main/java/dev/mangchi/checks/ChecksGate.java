package dev.mangchi.checks;

import dev.mangchi.checks.Check.State;
import dev.mangchi.config.GateSettings;
import dev.mangchi.config.GateSettings.Trigger;
import dev.mangchi.github.PullRequest;
import dev.mangchi.github.Repo;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.loop.GateResult;
import dev.mangchi.text.RefusalException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Has the repository's checks judge a commit: {@link #plan} once, {@link #start} for each commit, {@link #poll}
 * until it is done, and {@link #cleanUp} after the last. Nothing here waits, and after a {@code TryLaterException} or a
 * crash any call can be repeated.
 */
public final class ChecksGate {
    private static final Duration LONGEST_LAG = Duration.ofMinutes(1);

    private final Repo repo;
    private final Clock clock;
    private final DraftPulls drafts;

    public ChecksGate(Repo repo, Clock clock) {
        this.repo = repo;
        this.clock = clock;
        this.drafts = new DraftPulls(repo);
    }

    /** For changes to a pull request's head. Throws {@code RefusalException} if the gate could never give a verdict. */
    public GatePlan plan(PullRequest pull, List<String> names, GateSettings settings) {
        if (pull.fork()) {
            throw new RefusalException(
                    "`--gate` does not work on a pull request from a fork, whose code would have to be"
                            + " pushed here and run with this repository's secrets. Leave it out, or write `--gate=false`.");
        }
        return new Planner(repo).plan(pull.baseBranch(), pull.headSha(), names, settings, false);
    }

    /** For a change to a branch's tip, whose pull request the caller opens before {@link #start}, and keeps. */
    public GatePlan planOwnPullRequest(String baseBranch, String tip, List<String> names, GateSettings settings) {
        return new Planner(repo).plan(baseBranch, tip, names, settings, true);
    }

    /** Once the commit is on the branch. With no change, give the plan's head as the commit. Writes nothing. */
    public Watch start(GatePlan plan, String branch, String commit) {
        long now = clock.millis();
        long due = 0;
        if (!commit.equals(plan.head()) && plan.trigger() != Trigger.PUSH) {
            boolean pushMayDo = plan.trigger() == Trigger.AUTO && !drafts.wasNeeded(branch);
            due = Math.max(1, now + (pushMayDo ? plan.startTimeoutMillis() : 0));
        }
        return new Watch(plan, branch, commit, now, due, "", now);
    }

    /** Looks once. A draft pull request stays open for the next commit, so that people hear of only one. */
    public Poll poll(Watch watch) {
        try {
            return look(watch);
        } catch (RefusalException e) {
            // The API can learn of a commit a moment after Git has taken it.
            if (e.getMessage().contains("No commit found")
                    && clock.millis() < watch.startedAt() + LONGEST_LAG.toMillis()) {
                throw new TryLaterException("GitHub does not know the new commit yet.");
            }
            return new Poll.Done(GateResult.unavailable(e.getMessage()));
        }
    }

    /** Closes the gate's draft pull request from that branch, if any. For the end of a refinement. */
    public void cleanUp(String branch) {
        drafts.close(branch);
    }

    private Poll look(Watch before) {
        Observation commit = Observation.read(repo, before.commit());
        Observation head =
                before.onHead() ? commit : Observation.read(repo, before.plan().head());
        Tally tally = new Tally(before, head, commit);
        long now = clock.millis();
        Watch watch = before.seeing(tally.digest(), now);
        Verdict verdict = Verdict.of(watch, tally, now);
        String words = new Wording(watch, tally).of(verdict.kind());
        Instant again = Instant.ofEpochMilli(verdict.lookAgainAt());
        return switch (verdict.kind()) {
            case WAIT -> new Poll.Waiting(watch, again, words);
            case TRIGGER -> {
                trigger(watch, commit);
                yield new Poll.Waiting(watch.triggered(now), again, words);
            }
            case PASSED -> new Poll.Done(GateResult.passed(words));
            case FAILED ->
                new Poll.Done(GateResult.failed(words, new FailureOutput(repo).of(tally.checks(State.FAILED))));
            default -> new Poll.Done(GateResult.unavailable(words));
        };
    }

    private void trigger(Watch watch, Observation commit) {
        GatePlan plan = watch.plan();
        if (plan.trigger() != Trigger.DISPATCH) {
            drafts.open(watch.branch(), plan.baseBranch());
        } else if (commit.unfinished()
                .noneMatch(run ->
                        run.event().equals("workflow_dispatch") && run.file().endsWith("/" + plan.workflow()))) {
            repo.workflows().dispatch(plan.workflow(), watch.branch());
        }
    }
}
