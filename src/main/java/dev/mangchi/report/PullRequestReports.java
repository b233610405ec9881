package dev.mangchi.report;

import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Step;
import dev.mangchi.model.Prices;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that a refinement says on GitHub, already through the last pass. */
public final class PullRequestReports {
    private final Prices prices;
    private final LastPass pass;

    public PullRequestReports(Prices prices, LastPass pass) {
        this.prices = prices;
        this.pass = pass;
    }

    /** The patch is the file's entry in the file list of the head that was read; without one there are no comments. */
    public Review review(Refinement refinement, PullRequestFacts facts, @Nullable String patch) {
        LastPass linking = facts.linking(pass);
        return new Review(
                new ReviewBody(refinement, new Opening(refinement, facts))
                        .render(new Costs(refinement, prices), linking),
                new InlineComments(refinement, facts, PullRequestDiff.parse(patch), linking).all());
    }

    public CheckReport checkRun(Refinement refinement, PullRequestFacts facts) {
        return CheckRuns.completed(refinement, facts, facts.linking(pass));
    }

    /** Progress from a saved refinement alone: about to start, between two calls, or waiting for the gate. */
    public CheckReport.Progress progress(Refinement refinement) {
        String doing = refinement.awaitsGate() ? "waiting for the gate" : Outcome.tally(refinement);
        return CheckRuns.progress(
                refinement,
                refinement.rounds().isEmpty()
                        ? "Starting"
                        : round(refinement.cursor().round()) + ": " + doing,
                pass);
    }

    /** Progress as the loop's observer hears of it. */
    public CheckReport.Progress progress(Refinement lastSaved, int round, Axis axis, Step step) {
        String doing =
                switch (step) {
                    case REVIEW -> "the reviewer is reading";
                    case EDIT -> "the editor is deciding";
                    case VERIFY -> "the reviewer is checking rejections";
                };
        return CheckRuns.progress(lastSaved, round(round) + ", " + axis + ": " + doing, pass);
    }

    public Outgoing commitMessage(Refinement refinement) {
        return pass.plain(CommitMessage.of(refinement));
    }

    /** The commit's subject, which also serves as the title of a sweep's pull request. */
    public Outgoing title(Refinement refinement) {
        return pass.plain(CommitMessage.subject(refinement));
    }

    /** {@link Trail#files} for the records branch. */
    public Map<String, byte[]> trail(Refinement refinement) {
        return Trail.files(refinement, prices, Commands.ON_PULL_REQUEST, pass);
    }

    private static String round(int n) {
        return "Round " + n + " of at most " + Refinement.MOST_ROUNDS;
    }
}
