package dev.mangchi.report;

import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.TerminationReason;
import java.util.ArrayList;
import java.util.List;

/** The first lines on a pull request: what happened, what the gate said, and how to take the change. */
final class Opening {
    private final Refinement refinement;
    private final PullRequestFacts facts;

    Opening(Refinement refinement, PullRequestFacts facts) {
        this.refinement = refinement;
        this.facts = facts;
    }

    String heading() {
        return "### mangchi" + (refinement.selfReview() ? " (self-review)" : "") + ": " + headline() + " "
                + Markdown.code(refinement.path()) + " at " + sha(facts.head());
    }

    String summary() {
        List<String> lines = new ArrayList<>();

        if (canContinue()) {
            lines.addAll(Summary.next(refinement, Commands.ON_PULL_REQUEST));
        } else if (!refinement.isFinished() && !facts.isClosed()) {
            lines.add("**Next:** " + Markdown.code(Commands.ON_PULL_REQUEST.line(refinement.path()))
                    + " starts a new refinement from this pull request.");
        }
        if (refinement.hasChanges()) {
            lines.add(howToTake());
        }
        if (!facts.whyNotApplied().isEmpty()) {
            lines.add("**Not applied.** " + note(facts.whyNotApplied()));
        }
        if (facts.isClosed()) {
            lines.add("**This pull request closed** while mangchi worked, so its branch was left alone.");
        } else if (!facts.newHead().isEmpty()) {
            lines.add("**The head has moved** to " + sha(facts.newHead()) + ". mangchi read " + sha(facts.head())
                    + (refinement.gateRuns().isEmpty() ? "" : ", and the gate saw the change on that head only") + ".");
        }
        facts.notes().forEach(note -> lines.add(note(note)));
        return Summary.of(refinement, lines);
    }

    /** The ways to settle a dispute, to repeat where the reader has just seen both sides. */
    List<NextStep> rulings() {
        return canContinue() && refinement.terminationReason() == TerminationReason.FORCED_ACCEPT_THRESHOLD
                ? NextStep.toResume(refinement, Commands.ON_PULL_REQUEST)
                : List.of();
    }

    boolean canContinue() {
        return !refinement.isFinished() && !facts.isClosed() && !(facts.offer() instanceof PullRequestFacts.Sweep);
    }

    boolean canApply() {
        return facts.offer() instanceof PullRequestFacts.Commit
                && refinement.hasChanges()
                && !facts.isClosed()
                && !Outcome.heldByGate(refinement);
    }

    /** A link; empty if the record could not be saved. */
    String record() {
        return facts.recordUrl().isEmpty() ? "" : Markdown.link("the record", facts.recordUrl());
    }

    /** Whether there is a change that neither a commit nor a record holds. */
    boolean isOnlyCopy() {
        return refinement.hasChanges() && facts.offer() instanceof PullRequestFacts.NoCommit && record().isEmpty();
    }

    private String headline() {
        if (refinement.terminationReason() == TerminationReason.FORCED_ACCEPT_THRESHOLD) {
            return "a dispute needs your decision in";
        }
        if (!refinement.isFinished()) {
            return "could not finish";
        }
        List<String> parts = new ArrayList<>();
        int fixed = Outcome.fixes(refinement).size();
        if (refinement.hasChanges()) {
            parts.add(fixed > 0 ? Words.count(fixed, "fix") : "a change");
        }
        if (!refinement.openFindings().isEmpty()) {
            parts.add(Words.count(refinement.openFindings().size(), "open finding"));
        }
        if (parts.isEmpty()) {
            return refinement.status() == Status.CONVERGED ? "nothing to change in" : "no change to";
        }
        return Words.list(parts) + " for";
    }

    private String howToTake() {
        PullRequestFacts.Offer offer = facts.offer();
        String take = refinement.isFinished() ? "**To take it,** " : "**To take the change so far,** ";
        if (offer instanceof PullRequestFacts.Applied applied) {
            return "**Applied** to this branch as " + Markdown.link(sha(applied.sha()), applied.url()) + ".";
        }
        if (offer instanceof PullRequestFacts.Sweep) {
            return (Outcome.heldByGate(refinement)
                            ? "**Do not merge yet:** the gate has not passed."
                            : take + "merge this pull request.")
                    + " Close it, and the sweep leaves the file alone until it changes.";
        }
        if (offer instanceof PullRequestFacts.Patch patch) {
            return take + "download " + Markdown.link("the patch", patch.url()) + " and run `git apply` on it. "
                    + note(patch.why());
        }
        if (!(offer instanceof PullRequestFacts.Commit commit)) {
            return "**No commit was pushed.**" + (isOnlyCopy() ? "" : " The refined file is in " + record() + ".");
        }
        String link = Markdown.link(sha(commit.sha()), commit.url());
        if (canApply()) {
            return take + "comment " + Markdown.code(Commands.ON_PULL_REQUEST.line("apply", refinement.slug()))
                    + ", or cherry-pick " + link + " from " + Markdown.code(commit.branch()) + ".";
        }
        return facts.isClosed()
                ? "**The change** is commit " + link + "."
                : "**Not ready to take.** The change is " + link + " on " + Markdown.code(commit.branch())
                        + "; mangchi applies it only once the gate has passed.";
    }

    private static String note(String text) {
        return Markdown.text(Words.sentence(Words.clip(text, 1_000)));
    }

    private static String sha(String sha) {
        return Markdown.code(sha.substring(0, Math.min(7, sha.length())));
    }
}
