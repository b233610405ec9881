package dev.mangchi.sweep;

import dev.mangchi.git.ForeignCommitException;
import dev.mangchi.github.ChangedFile;
import dev.mangchi.github.Marker;
import dev.mangchi.github.PullRequest;
import dev.mangchi.loop.Refinement;
import dev.mangchi.pullrequest.Attempts;
import dev.mangchi.pullrequest.Gatekeeper;
import dev.mangchi.pullrequest.Outcome;
import dev.mangchi.pullrequest.RationaleReview;
import dev.mangchi.pullrequest.Session;
import dev.mangchi.report.PullRequestFacts;
import dev.mangchi.sweep.SweptFile.Stage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Leaves an ended refinement in the repository: the record first, since it is what was paid for, then the pull request
 * with its review, then the ledger. What could not be delivered stays unfinished, for the next sweep.
 */
final class DeliverFile {
    private final FileJob job;
    private final Session session;
    private final Refinement refinement;

    private boolean lastChance;
    private Map<String, byte[]> folder = Map.of();
    private Optional<PullRequest> pull = Optional.empty();
    private String problem = "";
    private @Nullable String recordUrl;
    private @Nullable String commit;
    private @Nullable String reviewUrl;

    DeliverFile(FileJob job) {
        this.job = job;
        session = job.session;
        refinement = job.refinement();
    }

    Outcome deliver() {
        attempt(this::writeRecord);
        attempt(this::propose);
        attempt(this::writeLedger);
        return outcome();
    }

    /** Only keeps the work, as far as GitHub allows. */
    Outcome giveUp(String cause) {
        problem = cause;
        lastChance = true;
        attempt(this::writeRecord);
        attempt(this::writeLedger);
        return outcome();
    }

    private void writeRecord() {
        folder = job.folder();
        recordUrl = job.record(folder);
    }

    private void propose() {
        Proposal proposal = new Proposal(job);
        pull = proposal.own();
        if (proposal.isRefused() || FileJob.resumesByItself(refinement)) {
            return;
        }
        if (!refinement.hasChanges()) {
            if (refinement.isFinished()) {
                proposal.withdraw();
                pull = Optional.empty();
            }
            return;
        }
        try {
            offer(proposal);
        } catch (ForeignCommitException e) {
            PullRequest theirs = pull.orElseThrow(() -> e);
            review(
                    theirs,
                    theirs.headSha(),
                    List.of("Someone else has pushed to this branch, so mangchi left it alone."
                            + " What this review says is of the text in the record, without their commit."));
        }
    }

    private void offer(Proposal proposal) {
        boolean passed = Gatekeeper.hasPassed(refinement);
        boolean ready =
                refinement.isFinished() && (passed || !refinement.options().gate());
        Proposal.Offer offer = proposal.offer(!ready);
        commit = offer.commit();
        pull = Optional.of(offer.pull());
        review(
                offer.pull(),
                offer.commit(),
                passed && proposal.carriesTrail()
                        ? List.of("The gate ran before the trail was added to the commit.")
                        : List.of());
        if (ready) {
            session.repo().pulls().markReady(offer.pull());
        }
    }

    private void review(PullRequest reviewed, String head, List<String> notes) {
        PullRequestFacts facts =
                PullRequestFacts.on(head, recordUrl == null ? "" : recordUrl).asSweep();
        for (String note :
                Stream.concat(job.ticket.notes().stream(), notes.stream()).toList()) {
            facts = facts.withNote(note);
        }
        String diff = session.repo()
                .pulls()
                .files(reviewed.number())
                .filter(file -> file.path().equals(refinement.path()))
                .map(ChangedFile::patch)
                .findFirst()
                .orElse("");
        // The same for a later sweep that only repeats the delivery.
        String state = refinement.calls().size() + " " + refinement.gateRuns().size() + " " + refinement.status();
        reviewUrl = new RationaleReview(
                        session, refinement, Marker.of("review", job.ticket.origin() + " " + state), false)
                .ensure(reviewed, facts, diff)
                .url();
    }

    private void writeLedger() {
        String why = problem.isEmpty() ? refinement.terminationDetail() : problem;
        new LedgerFile(session)
                .update(ledger -> ledger.file(refinement.path())
                        .filter(swept -> swept.origin().equals(job.ticket.origin()))
                        .map(swept -> ledger.with(swept.ended(refinement, stage(), why, pull)))
                        .orElse(ledger));
    }

    private Stage stage() {
        if (pull.filter(found -> !found.open()).isPresent()) {
            return Stage.DONE;
        }
        if (!problem.isEmpty() || FileJob.resumesByItself(refinement)) {
            return Stage.UNFINISHED;
        }
        return refinement.isFinished() ? Stage.DONE : Stage.STUCK;
    }

    private void attempt(Runnable step) {
        new Attempts(session, lastChance)
                .run(step)
                .filter(why -> problem.isEmpty())
                .ifPresent(why -> problem = why);
    }

    private Outcome outcome() {
        return new Outcome(refinement, commit, false, reviewUrl, recordUrl, folder, problem);
    }
}
