package dev.mangchi.report;

import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Round;
import dev.mangchi.source.Diff;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The text of a review: the summary, what needs a person, and then the rest folded away. */
final class ReviewBody {
    static final int LONGEST_SPEECH = 2_000;

    private static final int MOST_FIXES_LISTED = 8;

    private final Refinement refinement;
    private final Opening opening;
    private final Rationale rationale;

    ReviewBody(Refinement refinement, Opening opening) {
        this.refinement = refinement;
        this.opening = opening;
        this.rationale = new Rationale(refinement, LONGEST_SPEECH);
    }

    Outgoing render(Costs costs, LastPass pass) {
        List<Finding> fixes =
                Outcome.fixes(refinement).stream().sorted(Rationale.WORST_FIRST).toList();
        List<Finding> unfolded = refinement.findings().stream()
                .filter(ReviewBody::isUnfolded)
                .sorted(Comparator.comparing(Finding::status).thenComparing(Rationale.WORST_FIRST))
                .toList();
        String main = Rationale.render(
                "review.md",
                Map.of(
                        "heading",
                        opening.heading(),
                        "summary",
                        opening.summary(),
                        "fixes",
                        fixes.stream()
                                .limit(MOST_FIXES_LISTED)
                                .map(ReviewBody::fix)
                                .toList(),
                        "moreFixes",
                        Math.max(0, fixes.size() - MOST_FIXES_LISTED),
                        "diff",
                        opening.isOnlyCopy()
                                ? Markdown.block(
                                        "diff",
                                        Diff.between(refinement.original(), refinement.updated())
                                                .unified())
                                : "",
                        "table",
                        rationale.table(Integer::toString),
                        "disputes",
                        rationale.findings(
                                unfolded.stream().filter(Finding::isDisputed).toList()),
                        "rulings",
                        opening.rulings().stream()
                                .map(step -> Map.of(
                                        "purpose", step.purpose(), "command", Markdown.block("", step.command())))
                                .toList(),
                        "open",
                        rationale.findings(
                                unfolded.stream().filter(f -> !f.isDisputed()).toList()),
                        "rounds",
                        refinement.rounds().stream()
                                .map(this::folded)
                                .filter(round -> !round.isEmpty())
                                .toList()));
        String ending = Rationale.render(
                "review-ending.md",
                Map.of(
                        "notChecked",
                        Caveats.notChecked(refinement, Style.MARKDOWN),
                        "gated",
                        refinement.hasChanges() && Outcome.gatePassed(refinement),
                        "record",
                        opening.record(),
                        "shortened",
                        refinement.findings().stream()
                                .flatMap(f -> Argument.moves(f).stream())
                                .anyMatch(move -> move.said().length() > LONGEST_SPEECH),
                        "total",
                        costs.total(),
                        "costs",
                        rationale.costs(costs),
                        "shown",
                        Caveats.shown(refinement, Style.MARKDOWN)));
        String cut = "**Cut to fit GitHub's size limit.**"
                + (opening.record().isEmpty() ? "" : " The whole rationale is in " + opening.record() + ".");
        return pass.markdown(main, cut, ending);
    }

    private static boolean isUnfolded(Finding finding) {
        return finding.isOpen() || finding.isDisputed();
    }

    private static Map<String, String> fix(Finding finding) {
        return Map.of(
                "severity", Words.lower(finding.severity()),
                "where", Argument.where(finding),
                "gist", Markdown.text(Argument.gist(finding, 200)));
    }

    private Map<String, Object> folded(Round round) {
        List<Finding> settled = rationale.raisedIn(round.n()).stream()
                .filter(f -> !isUnfolded(f))
                .toList();
        return settled.isEmpty()
                ? Map.of()
                : Map.of(
                        "n", round.n(),
                        "axis", round.axis(),
                        "tally",
                                Words.list(Stream.of(
                                                Outcome.tally(settled),
                                                settled.stream().anyMatch(Finding::isFromGate) ? "a gate failure" : "")
                                        .filter(part -> !part.isEmpty())
                                        .toList()),
                        "others", settled.size() < rationale.raisedIn(round.n()).size(),
                        "findings", rationale.findings(settled));
    }
}
