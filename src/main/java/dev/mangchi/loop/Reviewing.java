package dev.mangchi.loop;

import dev.mangchi.loop.Round.Verdict;
import dev.mangchi.source.Diff;
import dev.mangchi.source.LineRange;
import dev.mangchi.text.Plain;
import dev.mangchi.text.Templates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Step 1 of a round: the reviewer criticises the text on one axis. */
record Reviewing(Refinement refinement) implements Question {
    private static final List<String> SUB_AXES =
            List.of("concurrency", "failure_recovery", "data_integrity", "state_transitions");
    private static final int MOST_ISSUES = 50;
    private static final int DIGEST_LINE = 140;

    @Override
    public Step step() {
        return Step.REVIEW;
    }

    @Override
    public Axis axis() {
        return refinement.options().axes().after(refinement.axesReviewed());
    }

    @Override
    public String file() {
        return DataBlock.of(refinement.updated());
    }

    @Override
    public String task() {
        boolean robustnessSelected = refinement.options().axes().selected().contains(Axis.ROBUSTNESS);
        String rubric = Templates.render("rubrics/" + axis() + ".md", Map.of("robustnessSelected", robustnessSelected));
        return Templates.render(
                "prompts/review.md",
                Map.of(
                        "axis", axis(),
                        "rubric", rubric.strip(),
                        "name", Plain.line(Locus.fileName(refinement.path())),
                        "digest", digest(),
                        "robustness", axis() == Axis.ROBUSTNESS));
    }

    /** It says nothing of how verifications went, so that the review can be asked while one is under way. */
    private String digest() {
        String lines = refinement.findings().stream()
                .filter(finding -> !finding.isFromGate())
                .map(finding -> finding.id() + " at " + finding.locus() + ", "
                        + (finding.status() == Finding.State.FIXED ? "fixed" : "argued") + ": "
                        + Plain.line(finding.problem(), DIGEST_LINE))
                .collect(Collectors.joining("\n"));
        return lines.isEmpty() ? "" : DataBlock.of("earlier findings", lines);
    }

    @Override
    public Refinement answer(String reply) throws InvalidReplyException {
        Field review = ReplyParser.parse(reply, "verdict");
        if (review.get("axis").oneOf(Axis.class) != axis()) {
            throw review.get("axis").invalid("must be " + axis() + ", the axis of this round");
        }
        Verdict verdict = review.get("verdict").oneOf(Verdict.class);
        List<Finding> findings = findings(review.get("issues"));
        if ((verdict == Verdict.PASS) != findings.isEmpty()) {
            throw new InvalidReplyException(
                    verdict == Verdict.PASS
                            ? "The verdict is PASS but there are issues; a PASS has none, so say REVISE or drop them."
                            : "The verdict is REVISE but there are no issues; list them, or say PASS.");
        }
        boolean noChanges = verdict == Verdict.PASS
                && review.get("no_changes_suggested").textOrEmpty().matches("(?i)true|yes");
        Round round = new Round(
                refinement.cursor().round(),
                axis(),
                verdict,
                noChanges,
                refinement.updated().sha256(),
                subAxes(review.get("sub_axes")),
                false);
        return Draft.change(refinement, draft -> {
            draft.rounds.add(round);
            draft.findings.addAll(findings);
            draft.phase = Phase.DECIDE;
        });
    }

    private List<Finding> findings(Field issues) throws InvalidReplyException {
        List<Finding> findings = new ArrayList<>();
        Set<Integer> numbers = new HashSet<>();
        for (Field issue : issues.items(MOST_ISSUES)) {
            Field id = issue.get("id");
            int number = id.textOrEmpty().matches("\\d{1,9}") ? id.number() : findings.size() + 1;
            if (!numbers.add(number)) {
                throw id.invalid("repeats " + number + "; number the issues from 1");
            }
            findings.add(finding(issue, number));
        }
        return findings;
    }

    private Finding finding(Field issue, int number) throws InvalidReplyException {
        int round = refinement.cursor().round();
        LineRange locus = Locus.parse(issue.get("locus"), refinement.updated());
        String problem = issue.get("problem").text();
        String fix = issue.get("proposed_fix").textOrEmpty();
        Level severity = issue.get("severity").oneOf(Level.class);
        if (axis() == Axis.NECESSITY
                && !new Evidence(refinement.updated(), refinement).namesSomethingBesides(problem + "\n" + fix, locus)) {
            severity = Level.LOW;
        }
        Field confidence = issue.get("confidence");
        LineRange originalLocus = refinement.hasChanges()
                ? Diff.between(refinement.updated(), refinement.original()).follow(locus)
                : locus;
        return new Finding(
                "R" + round + "." + axis() + "#" + number,
                round,
                axis(),
                Finding.State.OPEN,
                severity,
                confidence.isAbsent() ? Level.MEDIUM : confidence.oneOf(Level.class),
                locus,
                originalLocus,
                problem,
                fix,
                List.of());
    }

    private Map<String, String> subAxes(Field given) throws InvalidReplyException {
        Map<String, String> sentences = new LinkedHashMap<>();
        for (String name : axis() == Axis.ROBUSTNESS ? SUB_AXES : List.<String>of()) {
            String sentence = given.get(name).text();
            if (sentence.matches("(?i)n/?a\\P{L}*+")) {
                throw given.get(name).invalid("says N/A without a reason");
            }
            sentences.put(name, sentence);
        }
        return Collections.unmodifiableMap(sentences);
    }
}
