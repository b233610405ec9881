package dev.mangchi.action;

import dev.mangchi.pullrequest.Bot;
import dev.mangchi.pullrequest.Notice;
import dev.mangchi.pullrequest.Notices;
import dev.mangchi.pullrequest.Outcome;
import dev.mangchi.report.LastPass;
import dev.mangchi.report.StatusLine;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Handles the event that started a workflow's job. */
public final class Action {
    private static final List<String> EVENTS =
            List.of("issue_comment", "pull_request_review_comment", "pull_request_review", "pull_request");
    private static final List<String> SWEEP_EVENTS = List.of("schedule", "workflow_dispatch");
    /** The runner kills a cancelled step after ten seconds. */
    private static final int SECONDS_TO_SAVE = 10;

    private final Cancellation cancellation = new Cancellation();
    private final CompletableFuture<Boolean> over = new CompletableFuture<>();
    private final Inputs inputs;
    private final Clock clock;
    private final Log log;
    private final Outputs outputs;

    public Action(Map<String, String> environment, PrintStream out, Clock clock, String version) {
        this.inputs = Inputs.of(environment);
        this.clock = clock;
        LastPass pass = new LastPass(WorkflowHost.secrets(inputs));
        this.log = new Log(out, pass);
        this.outputs = new Outputs(inputs, pass.linkingTo(inputs.repositoryUrl()), version);
    }

    /** Every failure ends up in the log, the summary and the result; none is thrown. */
    public Ending run() {
        try {
            Result result = attempt();
            tell(result);
            outputs.write(result);
            return result.ending();
        } catch (IOException e) {
            log.error("The step's outputs could not be written: " + e);
            return Ending.ABORTED;
        } finally {
            over.complete(true);
        }
    }

    /** Makes {@link #run} save what it has and return, and waits for that as long as the runner would. */
    public void cancel() {
        cancellation.request();
        over.completeOnTimeout(false, SECONDS_TO_SAVE, TimeUnit.SECONDS).join();
    }

    private Result attempt() {
        try {
            return handle(inputs.event());
        } catch (RuntimeException e) {
            return Result.of(e instanceof RefusalException ? Ending.REFUSED : Ending.ABORTED, Patience.cause(e));
        }
    }

    private Result handle(String event) {
        Patience patience = new Patience(cancellation, log);
        if (SWEEP_EVENTS.contains(event)) {
            return new Sweeping(host(patience), cancellation, patience).sweep(inputs.repository(), inputs.paths());
        }
        if (!EVENTS.contains(event)) {
            throw new RefusalException("mangchi has nothing to do on a `" + event + "` event. Under `on:`, use any of "
                    + String.join(", ", EVENTS) + ", " + String.join(" and ", SWEEP_EVENTS) + ".");
        }
        Optional<Notice> notice = notice(event);
        if (notice.isEmpty()) {
            return Result.of(Ending.IGNORED, "");
        }
        if (inputs.isStartedByFork()) {
            return withoutSecrets(notice.get());
        }
        return new Answering(new Bot(host(patience)), clock, cancellation, patience).answer(notice.get());
    }

    private WorkflowHost host(Patience patience) {
        return patience.with(() -> new WorkflowHost(inputs, clock, cancellation, log));
    }

    /** Its token is read-only too, so not even a reply can be posted. */
    private static Result withoutSecrets(Notice notice) {
        return notice.kind() == Notice.Kind.CLOSED || notice.kind() == Notice.Kind.PUSHED
                ? Result.of(Ending.IGNORED, "")
                : Result.of(
                        Ending.REFUSED,
                        "On a pull request from a fork, GitHub gives no secrets to a job that a review or a comment on the diff started."
                                + " Write the command in the pull request's conversation instead.");
    }

    private Optional<Notice> notice(String event) {
        try {
            return Notices.read(event, inputs.runId(), inputs.payload());
        } catch (IllegalArgumentException e) {
            throw new RefusalException("The file that GITHUB_EVENT_PATH names is not an event's JSON.", e);
        }
    }

    private void tell(Result result) {
        // The log shows no Markdown, so its escapes would only be in the way.
        String message = result.message().replaceAll("\\\\(\\p{Punct})", "$1");
        if (result.start() == Ending.REFUSED || result.start() == Ending.ABORTED) {
            log.error(message);
        } else if (!result.message().isEmpty()) {
            log.say(message);
        } else if (result.outcomes().isEmpty()) {
            log.say(result.start() == Ending.IGNORED ? "Nothing to do." : "Done.");
        }
        for (Outcome outcome : result.outcomes()) {
            String line = outcome.refinement().path() + ": " + StatusLine.of(outcome.refinement()) + ". "
                    + StepSummary.trouble(outcome);
            if (Result.ending(outcome) == Ending.ABORTED) {
                log.error(line);
            } else {
                log.say(line);
            }
        }
    }
}
