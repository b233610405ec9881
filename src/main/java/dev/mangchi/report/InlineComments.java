package dev.mangchi.report;

import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Turn;
import dev.mangchi.source.LineRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Chooses and words a review's comments on the diff, the worst findings first. Dismissed ones get none. */
final class InlineComments {
    static final int MOST = 30;

    private final Refinement refinement;
    private final PullRequestFacts facts;
    private final PullRequestDiff diff;
    private final LastPass pass;
    private final Rationale rationale;

    InlineComments(Refinement refinement, PullRequestFacts facts, PullRequestDiff diff, LastPass pass) {
        this.refinement = refinement;
        this.facts = facts;
        this.diff = diff;
        this.pass = pass;
        this.rationale = new Rationale(refinement, ReviewBody.LONGEST_SPEECH);
    }

    List<Review.Comment> all() {
        if (diff.hunks().isEmpty() || facts.isClosed()) {
            return List.of();
        }
        List<Suggestions.Bundle> bundles = new ArrayList<>(
                facts.isTaken() || Outcome.heldByGate(refinement) ? List.of() : Suggestions.thatFit(refinement, diff));
        List<Review.Comment> comments = new ArrayList<>();
        Set<String> told = new HashSet<>();
        for (Finding finding :
                refinement.findings().stream().sorted(Rationale.WORST_FIRST).toList()) {
            Optional<Suggestions.Bundle> bundle = bundles.stream()
                    .filter(candidate -> candidate.findingIds().contains(finding.id()))
                    .findFirst();
            if (bundle.isPresent()) {
                bundles.remove(bundle.get());
                Set<String> explained = new HashSet<>();
                List<Review.Comment> suggested = suggest(bundle.get(), explained);
                if (!suggested.isEmpty() && comments.size() + suggested.size() <= MOST) {
                    comments.addAll(suggested);
                    told.addAll(explained);
                }
            }
            if (!told.contains(finding.id()) && comments.size() < MOST) {
                plain(finding).ifPresent(comments::add);
            }
        }
        comments.sort(Comparator.comparingInt(Review.Comment::startLine));
        return List.copyOf(comments);
    }

    /** All of the bundle, or nothing. Each finding is explained at its first suggestion only. */
    private List<Review.Comment> suggest(Suggestions.Bundle bundle, Set<String> explained) {
        List<Review.Comment> comments = new ArrayList<>();
        int count = bundle.suggestions().size();
        for (Suggestions.Suggestion suggestion : bundle.suggestions()) {
            List<String> reasons = new ArrayList<>();
            for (Finding finding : refinement.findings()) {
                if (suggestion.findingIds().contains(finding.id())) {
                    reasons.add(
                            explained.add(finding.id())
                                    ? reason(finding) + unsettled(finding)
                                    : "Part of " + Markdown.code(finding.id()) + ".");
                }
            }
            List<Integer> others = bundle.suggestions().stream()
                    .filter(other -> !other.equals(suggestion))
                    .map(other -> other.anchor().last())
                    .toList();
            String text = Rationale.render(
                    "suggestion.md",
                    Map.of(
                            "reasons",
                            reasons,
                            "others",
                            Words.list(others),
                            "several",
                            count > 2,
                            "gated",
                            Outcome.gatePassed(refinement)));
            Optional<Outgoing> body = pass.suggestion(text, suggestion.lines());
            if (body.isEmpty()) {
                return List.of();
            }
            comments.add(new Review.Comment(
                    suggestion.anchor().first(), suggestion.anchor().last(), body.get()));
        }
        return comments;
    }

    /** A fix that has been applied needs no thread to resolve; on a sweep's pull request it explains the diff. */
    private Optional<Review.Comment> plain(Finding finding) {
        boolean sweep = facts.offer() instanceof PullRequestFacts.Sweep;
        boolean fixed = finding.status() == Finding.State.FIXED;
        LineRange locus = sweep ? finding.locus() : finding.originalLocus();
        if (locus == null || !(finding.isOpen() || (fixed && (sweep || !facts.isTaken())))) {
            return Optional.empty();
        }
        String pointer = fixed && !sweep
                ? "\n\n_This fix comes only with the whole change; the review says where that is._"
                : "";
        return diff.partOf(locus)
                .map(lines ->
                        new Review.Comment(lines.first(), lines.last(), pass.markdown(reason(finding) + pointer)));
    }

    private static String unsettled(Finding finding) {
        return finding.status() == Finding.State.FIXED
                ? ""
                : "\n\nThe editor made this edit for it, but that did not fix it.";
    }

    private static String label(Finding finding) {
        if (finding.isFromGate()) {
            return "Repair after the gate failed";
        }
        String severity =
                switch (finding.severity()) {
                    case HIGH -> "High";
                    case MEDIUM -> "Medium";
                    case LOW -> "Low";
                };
        return severity + " severity" + (finding.isOpen() ? ", still open" : "");
    }

    private String reason(Finding finding) {
        boolean open = finding.isOpen();
        String fix = open
                ? finding.proposedFix()
                : finding.last(Turn.Kind.ACCEPT).map(Turn::reason).orElse("");
        return Rationale.render(
                "reason.md",
                Map.of(
                        "id", Markdown.code(finding.id()),
                        "label", label(finding),
                        "open", open,
                        "disputed", finding.isDisputed(),
                        "selfReview", refinement.selfReview(),
                        "problem", rationale.speech(finding.isFromGate() ? fix : finding.problem()),
                        "fix", finding.isFromGate() ? "" : rationale.speech(fix)));
    }
}
