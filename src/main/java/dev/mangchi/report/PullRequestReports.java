package dev.mangchi.report;

import dev.mangchi.loop.Refinement;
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
        return CheckRunWording.completed(refinement, facts, facts.linking(pass));
    }

    /** For a refinement that is about to start, between two calls, or waiting for what the gate's sentence says. */
    public CheckReport.Progress progress(Refinement refinement, String awaited) {
        return CheckRunWording.progress(refinement, awaited, pass);
    }

    public Outgoing commitMessage(Refinement refinement) {
        return pass.plain(CommitMessage.of(refinement));
    }

    /** The commit's subject, which also serves as the title of a sweep's pull request. */
    public Outgoing title(Refinement refinement) {
        return pass.plain(CommitMessage.subject(refinement));
    }

    /** As {@link #trail}, without the commands that only a pull request's refinement takes. */
    public Map<String, byte[]> sweepTrail(Refinement refinement) {
        return Trail.files(refinement, prices, Commands.NONE, pass);
    }

    /** {@link Trail#files} for the records branch. */
    public Map<String, byte[]> trail(Refinement refinement) {
        return Trail.files(refinement, prices, Commands.ON_PULL_REQUEST, pass);
    }
}
