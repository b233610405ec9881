package dev.mangchi.pullrequest;

import dev.mangchi.github.CheckUpdate;
import dev.mangchi.github.Marker;
import dev.mangchi.github.RejectedException;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.report.CheckReport;
import dev.mangchi.report.Outgoing;
import dev.mangchi.report.PullRequestFacts;
import dev.mangchi.store.VersionedJson;
import java.lang.System.Logger.Level;
import java.util.List;

/** Shows how a refinement stands: as a check run or, without the right to write one, as a comment edited in place. */
record ProgressSign(Session session, Workspace workspace, String head, CheckTag tag) {
    private static final System.Logger LOG = System.getLogger(ProgressSign.class.getName());
    private static final VersionedJson<Posted> FILE = new VersionedJson<>("sign.json", 1, Posted.class);

    /** One of the two ids is 0; both are before the sign is up. */
    record Posted(long checkRun, long comment, String stage) {}

    /**
     * Once a round and whenever the gate waits for something else, to spare the rate limit. Progress is not worth
     * failing a job for.
     *
     * @param awaited a sentence from the gate; empty leaves this round's last one standing
     */
    void show(Refinement refinement, String awaited) {
        String stage = refinement.rounds().size() + (refinement.awaitsGate() ? " gate: " : " round: ") + awaited;
        if (refinement.status() != Status.RUNNING || posted().stage().startsWith(stage)) {
            return;
        }
        try {
            CheckReport.Progress progress = session.reports().progress(refinement, awaited);
            post(CheckUpdate.progress(progress.title(), progress.summary()), progress.comment(), stage);
        } catch (TryLaterException | RejectedException e) {
            LOG.log(
                    Level.INFO,
                    "Progress was not shown: {0}",
                    session.plainPass().log(String.valueOf(e.getMessage())));
        }
    }

    boolean isUp() {
        return workspace.recall(FILE).isPresent();
    }

    void finish(PullRequestFacts facts) {
        CheckReport report = session.reports().checkRun(workspace.refinement(), facts);
        CheckUpdate update = new CheckUpdate(
                CheckUpdate.State.valueOf(report.conclusion().name()),
                report.title(),
                report.summary(),
                report.annotations().stream().map(this::annotation).toList(),
                session.host().isWorkflow()
                        ? List.of()
                        : report.buttons().stream().map(ProgressSign::button).toList());
        post(update, report.comment(), "ended");
    }

    private void post(CheckUpdate update, Outgoing comment, String stage) {
        Posted before = posted();
        long checkRun = before.comment() == 0 ? asCheckRun(before.checkRun(), update) : 0;
        workspace.remember(FILE, new Posted(checkRun, checkRun == 0 ? asComment(before.comment(), comment) : 0, stage));
    }

    /** The run's id, or 0 if this token may not write checks. */
    private long asCheckRun(long id, CheckUpdate update) {
        try {
            if (id == 0) {
                return session.repo().checkRuns().ensure(head, path(), tag.toString(), update);
            }
            session.repo().checkRuns().update(id, update);
            return id;
        } catch (RejectedException e) {
            if (e.isUnavailable()) {
                return 0;
            }
            throw e;
        }
    }

    private long asComment(long id, Outgoing body) {
        Marker marker = Marker.of("progress", tag.toString());
        return (id == 0
                        ? session.repo().comments().upsert(tag.pullRequest(), marker, body)
                        : session.repo().comments().edit(id, marker, body))
                .id();
    }

    private Posted posted() {
        return workspace.recall(FILE).orElse(new Posted(0, 0, ""));
    }

    private String path() {
        return workspace.refinement().path();
    }

    private CheckUpdate.Annotation annotation(CheckReport.Annotation finding) {
        return new CheckUpdate.Annotation(
                path(),
                finding.lines().first(),
                finding.lines().last(),
                finding.isWarning() ? CheckUpdate.Level.WARNING : CheckUpdate.Level.NOTICE,
                finding.title(),
                finding.message());
    }

    private static CheckUpdate.Button button(CheckReport.Button button) {
        return new CheckUpdate.Button(button.identifier(), button.label(), button.description());
    }
}
