package dev.mangchi.pullrequest;

import dev.mangchi.github.Marker;
import dev.mangchi.github.PullRequest;
import dev.mangchi.loop.Refinement;
import dev.mangchi.report.Markdown;
import dev.mangchi.report.PullRequestFacts;
import dev.mangchi.report.StatusLine;
import dev.mangchi.text.RefusalException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Leaves an ended refinement on its pull request: the record first, since it is what was paid for, then the commit,
 * the review and the check run. Each step looks before it writes, so the whole can be repeated.
 */
final class DeliverResult {
    private final Job job;
    private final Session session;
    private final Refinement refinement;
    private final RecordFolder record;

    private Attempts attempts;
    private Map<String, byte[]> folder = Map.of();
    private PullRequestFacts facts;
    private String problem = "";
    private @Nullable String recordCommit;
    private @Nullable String commit;
    private @Nullable String reviewUrl;

    DeliverResult(Job job) {
        this.job = job;
        this.session = job.session();
        this.refinement = job.refinement();
        this.attempts = new Attempts(session, false);
        this.record = job.record();
        this.facts = PullRequestFacts.on(job.pin().head(), "");
    }

    Outcome deliver() {
        attempts.run(this::writeRecord).ifPresent(this::noteMissingRecord);
        Optional<Lineage> successor = successor();
        if (successor.isPresent()) {
            return standDown(successor.get());
        }
        job.order().notes().forEach(note -> facts = facts.withNote(note));
        attempts.run(() -> PassGate.cleanUp(job)).ifPresent(why -> facts = facts.withNote(why));
        if (refinement.hasChanges()) {
            offer(readPull());
        }
        try {
            tell(readPull());
        } catch (RefusalException e) {
            finishSign();
            throw e;
        }
        finishSign();
        return outcome();
    }

    /** As {@link #deliver}, but a step that fails is left out and never thrown. */
    Outcome giveUp(String cause) {
        attempts = new Attempts(session, true);
        problem = cause;
        if (attempts.run(this::deliver).isPresent()) {
            if (recordCommit == null) {
                attempts.run(this::writeRecord);
            }
            attempts.run(() -> PassGate.cleanUp(job));
            finishSign();
            attempts.run(() -> apologise(cause));
        }
        return outcome();
    }

    /** For a workflow that cannot save its record: takes down what it has put up, and says why. */
    Outcome abandon(String cause) {
        if (PassGate.hasBegun(job)) {
            attempts.run(() -> PassGate.cleanUp(job));
        }
        if (job.sign().isUp()) {
            finishSign();
        }
        return apologise(cause);
    }

    /** For when there can be no review. */
    private Outcome apologise(String cause) {
        problem = cause;
        boolean resumable =
                !refinement.isFinished() && (recordCommit != null || !job.host().isWorkflow());
        comment(
                "gave-up",
                Map.of(
                        "cause", Markdown.text(cause),
                        "record", recordCommit == null ? "" : Markdown.link("the record", facts.recordUrl()),
                        "resume", resumable ? Replies.command("--continue", refinement.slug()) : ""));
        return outcome();
    }

    /** A {@code --continue} in another workflow delivers this very refinement, so nothing need be said. */
    private Outcome standDown(Lineage successor) {
        recordCommit = null;
        facts = PullRequestFacts.on(job.pin().head(), "");
        if (successor.origin().equals(job.pin().origin())) {
            return outcome();
        }
        if (job.sign().isUp()) {
            finishSign();
        }
        return apologise("Another command is refining it instead.");
    }

    private void finishSign() {
        attempts.run(() -> job.sign().finish(facts));
    }

    private void writeRecord() {
        folder = RecordFiles.of(job);
        recordCommit = record.write(job.lineage(), folder, job.order().time());
        facts = PullRequestFacts.on(job.pin().head(), record.url(recordCommit));
    }

    private Optional<Lineage> successor() {
        return job.host().isWorkflow() && recordCommit != null
                ? record.lineage().filter(found -> found.displaces(job.lineage()))
                : Optional.empty();
    }

    private void noteMissingRecord(String why) {
        problem = why;
        facts = facts.withNote("The record was not saved. " + why);
    }

    private void offer(PullRequest pull) {
        Optional<String> patchUrl =
                Optional.ofNullable(recordCommit).map(sha -> record.downloadUrl(sha, RecordFiles.PATCH));
        OfferChange.Offered offered = new OfferChange(job, pull, facts, patchUrl).run(attempts);
        facts = offered.facts();
        commit = offered.commit();
    }

    /** The pull request is read afresh, since it may have moved or closed during the pushes. */
    private void tell(PullRequest pull) {
        if (!isApplied()) {
            facts = facts.headMovedTo(pull.headSha());
        }
        if (!pull.open() && !isApplied()) {
            facts = facts.closed();
        }
        if (!pull.fork() && (!pull.open() || (!refinement.hasChanges() && PassGate.hasBegun(job)))) {
            attempts.run(() -> session.remote().branches().delete(job.branch()));
        }
        if (job.order().task() == Order.Task.REFINE) {
            reviewUrl = new RationaleReview(
                            session,
                            refinement,
                            job.pin().reviewMarker(refinement),
                            job.pin().isContinued())
                    .ensure(pull, facts, job.order().diff())
                    .url();
        } else {
            comment(
                    "stopped",
                    Map.of(
                            "elsewhere",
                            job.order().task() == Order.Task.STOP_ELSEWHERE,
                            "status",
                            StatusLine.of(refinement),
                            "problem",
                            Markdown.text(problem)));
        }
    }

    private void comment(String template, Map<String, Object> values) {
        Map<String, Object> all = new HashMap<>(values);
        all.put("path", Replies.code(refinement.path()));
        session.repo()
                .comments()
                .ensure(
                        job.id().pullRequest(),
                        Marker.of(template, job.id().id()),
                        (recordCommit == null ? session.plainPass() : session.pass())
                                .markdown(Replies.render(template, all)));
    }

    private PullRequest readPull() {
        return session.repo().pulls().get(job.id().pullRequest());
    }

    private boolean isApplied() {
        return facts.offer() instanceof PullRequestFacts.Applied;
    }

    private Outcome outcome() {
        String recordUrl = recordCommit == null ? null : facts.recordUrl();
        return new Outcome(refinement, commit, isApplied(), reviewUrl, recordUrl, folder, problem);
    }
}
