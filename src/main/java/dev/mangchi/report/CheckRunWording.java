package dev.mangchi.report;

import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Level;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.source.LineRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Words a check run. */
final class CheckRunWording {
    /** What one request takes. A second request would append, and so double them on a retry. */
    private static final int MOST_ANNOTATIONS = 50;

    private CheckRunWording() {}

    static CheckReport completed(Refinement refinement, PullRequestFacts facts, LastPass pass) {
        Opening opening = new Opening(refinement, facts);
        String summary = Rationale.render(
                "check.md",
                Map.of(
                        "summary", opening.summary(),
                        "table", new Rationale(refinement, ReviewBody.LONGEST_SPEECH).table(Integer::toString),
                        "notChecked", Caveats.notChecked(refinement, Style.MARKDOWN),
                        "record", opening.record()));
        List<CheckReport.Button> buttons = new ArrayList<>();
        if (opening.canApply()) {
            buttons.add(CheckReport.Button.APPLY);
        }
        if (opening.canContinue()) {
            buttons.add(CheckReport.Button.CONTINUE);
        }
        boolean nothingToDo = refinement.status() == Status.CONVERGED && (!refinement.hasChanges() || facts.isTaken());
        return new CheckReport(
                pass.plain(StatusLine.of(refinement)),
                pass.markdown(summary),
                nothingToDo ? CheckReport.Conclusion.SUCCESS : CheckReport.Conclusion.NEUTRAL,
                refinement.openFindings().stream()
                        .sorted(Rationale.WORST_FIRST)
                        .flatMap(finding -> annotation(finding, facts, pass))
                        .limit(MOST_ANNOTATIONS)
                        .toList(),
                List.copyOf(buttons),
                pass.markdown(inComment(refinement, StatusLine.of(refinement)) + " The review has the details."));
    }

    static CheckReport.Progress progress(Refinement refinement, String awaited, LastPass pass) {
        String doing = refinement.rounds().isEmpty()
                ? "Starting round 1"
                : "Round " + refinement.cursor().round() + " of at most " + Refinement.MOST_ROUNDS + ": "
                        + (refinement.awaitsGate() ? "waiting for the gate" : Outcome.tally(refinement));
        String title = doing + (refinement.selfReview() ? " (self-review)" : "");
        String stop =
                Markdown.code(Commands.ON_PULL_REQUEST.line("--stop", refinement.slug())) + " stops the refinement.";
        String lead = (Markdown.text(awaited) + " " + stop).strip();
        String table = new Rationale(refinement, ReviewBody.LONGEST_SPEECH).table(Integer::toString);
        return new CheckReport.Progress(
                pass.plain(title),
                pass.markdown(lead + "\n\n" + table),
                pass.markdown(inComment(refinement, title) + " " + lead + "\n\n" + table));
    }

    private static String inComment(Refinement refinement, String status) {
        return "**mangchi** on " + Markdown.code(refinement.path()) + ". " + status + ".";
    }

    private static Stream<CheckReport.Annotation> annotation(Finding finding, PullRequestFacts facts, LastPass pass) {
        LineRange lines = facts.offer() instanceof PullRequestFacts.Sweep ? finding.locus() : finding.originalLocus();
        return lines == null
                ? Stream.empty()
                : Stream.of(new CheckReport.Annotation(
                        lines,
                        finding.severity() != Level.LOW,
                        pass.plain(finding.id() + " is open (" + Words.lower(finding.severity()) + " severity)"),
                        pass.plain(Argument.plain(finding))));
    }
}
