package dev.mangchi.pullrequest;

import dev.mangchi.git.OwnCommit;
import dev.mangchi.github.Marker;
import dev.mangchi.github.PullRequest;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.report.Markdown;
import dev.mangchi.report.PullRequestFacts;
import dev.mangchi.report.StatusLine;
import dev.mangchi.store.VersionedJson;
import dev.mangchi.text.RefusalException;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Leaves an ended refinement on its pull request: the record first, since it is what was paid for, then the commit,
 * the review and the check run. Each step looks before it writes, so the whole can be repeated.
 */
final class DeliverResult {
    private static final System.Logger LOG = System.getLogger(DeliverResult.class.getName());
    private static final VersionedJson<HeadUpdate.Applied> APPLIED =
            new VersionedJson<>("applied.json", 1, HeadUpdate.Applied.class);

    private final Job job;
    private final Session session;
    private final Refinement refinement;
    private final RecordFolder record;

    private boolean lastChance;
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
        this.record = job.record();
        this.facts = PullRequestFacts.on(job.pin().head(), "");
    }

    Outcome deliver() {
        PullRequest pull = readPull();
        attempt(this::writeRecord).ifPresent(this::noteMissingRecord);
        Optional<Lineage> successor = successor();
        if (successor.isPresent()) {
            return standDown(successor.get());
        }
        job.order().notes().forEach(note -> facts = facts.withNote(note));
        attempt(() -> PassGate.cleanUp(job)).ifPresent(why -> facts = facts.withNote(why));
        if (refinement.hasChanges()) {
            offer(pull);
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
        lastChance = true;
        problem = cause;
        if (attempt(this::deliver).isPresent()) {
            if (recordCommit == null) {
                attempt(this::writeRecord);
            }
            attempt(() -> PassGate.cleanUp(job));
            finishSign();
            attempt(() -> apologise(cause));
        }
        return outcome();
    }

    /** For when there can be no review. */
    Outcome apologise(String cause) {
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
        attempt(() -> job.sign().finish(facts));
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
        if (pull.fork()) {
            patchUrl().ifPresent(url -> facts = facts.fromFork(url));
            if (RecordFiles.hasMaskedPatch(job)) {
                facts = facts.withNote("A secret in the patch is masked; put its text back before you apply it.");
            }
        } else if (!pull.open()) {
            offerPatch("No commit was pushed.");
        } else if (job.order().task().mayPush()) {
            attempt(() -> push(pull)).ifPresent(this::offerPatch);
            if (job.pin().wishes().apply() && job.order().task() == Order.Task.REFINE) {
                attempt(() -> apply(pull)).ifPresent(why -> facts = facts.notApplied(why));
            }
        }
    }

    private void push(PullRequest pull) {
        String pushed =
                suggestion().push(job.branch(), OwnCommit.headOf(pull, job.pin().head()));
        commit = pushed;
        facts = facts.withCommit(pushed, job.branch(), session.repo().info().commitUrl(pushed));
        if (job.pin().wishes().trailInCommit() && Pin.gatePassed(refinement)) {
            facts = facts.withNote("The gate ran before the trail was added to the commit.");
        }
    }

    private void apply(PullRequest pull) {
        if (refinement.status() == Status.ABORTED || refinement.terminationReason() == TerminationReason.USER_STOP) {
            throw new RefusalException("`--apply=original` takes only a refinement that has run to its end.");
        }
        HeadUpdate.Applied applied = job.workspace()
                .recall(APPLIED)
                .orElseGet(() -> new HeadUpdate(suggestion(), pull, job.pin().head()).apply());
        job.workspace().remember(APPLIED, applied);
        facts = facts.applied(applied.commit(), session.repo().info().commitUrl(applied.commit()))
                .headMovedTo(applied.onto());
    }

    private SuggestedCommit suggestion() {
        return job.pin().wishes().trailInCommit()
                ? job.suggestion().withTrail(job.workspace().transcripts())
                : job.suggestion();
    }

    private void offerPatch(String why) {
        facts = patchUrl().map(url -> facts.withPatch(url, why)).orElseGet(() -> facts.withNote(why));
    }

    private Optional<String> patchUrl() {
        return Optional.ofNullable(recordCommit).map(sha -> record.downloadUrl(sha, RecordFiles.PATCH));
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
            attempt(() -> session.remote().branches().delete(job.branch()));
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

    /** Why the step was refused, if it was. A failure that may pass is thrown, unless this is the last chance. */
    private Optional<String> attempt(Runnable step) {
        try {
            step.run();
            return Optional.empty();
        } catch (RuntimeException e) {
            if (!lastChance && !(e instanceof RefusalException)) {
                throw e;
            }
            boolean worded = e instanceof RefusalException || e instanceof TryLaterException;
            LOG.log(
                    e instanceof RefusalException ? Level.DEBUG : Level.WARNING,
                    "A step was left out: {0}",
                    session.plainPass().log(e.toString()));
            return Optional.of(
                    worded ? String.valueOf(e.getMessage()) : "mangchi met an error; its log has the details.");
        }
    }

    private Outcome outcome() {
        String recordUrl = recordCommit == null ? null : facts.recordUrl();
        return new Outcome(refinement, commit, isApplied(), reviewUrl, recordUrl, folder, problem);
    }
}
