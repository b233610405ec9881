package dev.mangchi.report;

import dev.mangchi.loop.Refinement;
import java.util.List;
import java.util.Map;

/** The list at the top of every Markdown report: outcome, gate, the report's own lines, and warnings. */
final class Summary {
    private Summary() {}

    static String of(Refinement refinement, List<String> lines) {
        return of(refinement, Outcome.sentence(refinement, Style.MARKDOWN), lines);
    }

    /** For the rationale, which also says by which rule a refinement converged. */
    static String withCause(Refinement refinement) {
        return of(refinement, Outcome.withCause(refinement, Style.MARKDOWN), List.of());
    }

    private static String of(Refinement refinement, String outcome, List<String> lines) {
        return Rationale.render(
                "summary.md",
                Map.of(
                        "outcome",
                        outcome,
                        "gate",
                        Outcome.gate(refinement, Style.MARKDOWN),
                        "lines",
                        lines,
                        "selfReview",
                        refinement.selfReview() ? Outcome.SELF_REVIEW : "",
                        "cautions",
                        Caveats.cautions(refinement, Style.MARKDOWN)));
    }

    /** The line that says how an unfinished refinement goes on; none for a finished one. */
    static List<String> next(Refinement refinement, Commands commands) {
        List<NextStep> steps = NextStep.toResume(refinement, commands);
        return steps.isEmpty() ? List.of() : List.of("**Next:** " + NextStep.inMarkdown(steps));
    }
}
