package dev.mangchi.sweep;

import dev.mangchi.git.OwnCommit;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.loop.Gating;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.pullrequest.Gatekeeper;
import dev.mangchi.pullrequest.JobFiles;
import dev.mangchi.pullrequest.Lineage;
import dev.mangchi.pullrequest.Progress;
import dev.mangchi.pullrequest.RecordFiles;
import dev.mangchi.pullrequest.RecordFolder;
import dev.mangchi.pullrequest.Rounds;
import dev.mangchi.pullrequest.Session;
import dev.mangchi.pullrequest.Workspace;
import dev.mangchi.source.Diff;
import dev.mangchi.text.RefusalException;
import java.lang.System.Logger.Level;
import java.util.Map;
import java.util.Optional;

/** One file's refinement, opened for one step. */
final class FileJob {
    private static final System.Logger LOG = System.getLogger(FileJob.class.getName());

    final Session session;
    final Workspace workspace;
    final Ticket ticket;
    private int repliesRecorded;

    FileJob(Session session, JobFiles store) {
        this.session = session;
        workspace = new Workspace(store);
        ticket = workspace.recall(Ticket.FILE).orElseThrow();
    }

    /** Whether it aborted for a cause that passes, so that nobody need decide anything. */
    static boolean resumesByItself(Refinement refinement) {
        return refinement.terminationReason() == TerminationReason.INTERRUPTED
                || refinement.terminationReason() == TerminationReason.MODEL_UNAVAILABLE;
    }

    /** Empty once the refinement has ended or aborted. */
    Optional<Progress.Wait> refine() {
        repliesRecorded = refinement().calls().size();
        boolean refused =
                refinement().status() == Status.RUNNING && ticket.plan() != null && new Proposal(this).isRefused();
        return new Rounds(session, workspace, ticket.allowSelfReview(), () -> refused, this::gate, this::saved).run();
    }

    Refinement refinement() {
        return workspace.refinement();
    }

    String branch() {
        return Places.BRANCHES + refinement().slug();
    }

    OwnCommit base() {
        return session.remote().formerTip(ticket.baseBranch(), ticket.base());
    }

    Map<String, byte[]> folder() {
        Refinement refinement = refinement();
        Map<String, byte[]> files = RecordFiles.trail(session, refinement, workspace.transcripts());
        files.putAll(session.reports().sweepTrail(refinement));
        if (refinement.hasChanges()) {
            files.put(
                    RecordFiles.PATCH,
                    Diff.between(refinement.original(), refinement.updated()).gitPatch());
        }
        return files;
    }

    /** Returns the record's address. */
    String record(Map<String, byte[]> folder) {
        RecordFolder record =
                new RecordFolder(session, Places.RECORDS + refinement().slug());
        Lineage lineage = Lineage.of(ticket.origin(), ticket.generation(), refinement());
        return record.url(record.write(lineage, folder, ticket.time()));
    }

    private Optional<Progress.Wait> gate() {
        if (!refinement().hasChanges() && refinement().gateRuns().isEmpty()) {
            workspace.save(Gating.waive(refinement()));
            return Optional.empty();
        }
        return new Gatekeeper(session, workspace, ticket.plan(), branch(), this::base)
                .step(() -> new Proposal(this).offer(true).commit());
    }

    /** A workflow can be killed at any time, and has nowhere else to keep its work. */
    private void saved(Refinement refinement) {
        if (session.host().isWorkflow()
                && refinement.status() == Status.RUNNING
                && refinement.calls().size() > repliesRecorded) {
            try {
                record(folder());
                repliesRecorded = refinement.calls().size();
            } catch (TryLaterException | RefusalException e) {
                LOG.log(
                        Level.INFO,
                        "The record is behind: " + session.plainPass().log(String.valueOf(e.getMessage())));
            }
        }
    }
}
