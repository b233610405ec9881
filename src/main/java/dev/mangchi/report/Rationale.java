package dev.mangchi.report;

import dev.mangchi.loop.Finding;
import dev.mangchi.loop.GateRun;
import dev.mangchi.loop.Refinement;
import dev.mangchi.text.Templates;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The pieces of Markdown that the review, the check run and the audit trail share. */
final class Rationale {
    static final Comparator<Finding> WORST_FIRST = Comparator.comparing(Finding::severity);

    private final Refinement refinement;
    private final int longestSpeech;

    /** A model's longer speeches are cut to {@code longestSpeech} characters. */
    Rationale(Refinement refinement, int longestSpeech) {
        this.refinement = refinement;
        this.longestSpeech = longestSpeech;
    }

    static String render(String template, Map<String, ?> values) {
        return Templates.render("report/" + template + ".mustache", values).stripTrailing();
    }

    List<Finding> raisedIn(int round) {
        return refinement.findings().stream().filter(f -> f.round() == round).toList();
    }

    String table(IntFunction<String> roundCell) {
        if (refinement.rounds().isEmpty()) {
            return "";
        }
        List<Map<String, String>> rows = refinement.rounds().stream()
                .map(round -> Map.of(
                        "round", roundCell.apply(round.n()),
                        "axis", round.axis().toString(),
                        "verdict", round.verdict().name(),
                        "findings",
                                Outcome.tally(raisedIn(round.n())).isEmpty()
                                        ? "none"
                                        : Outcome.tally(raisedIn(round.n())),
                        "gate", gateCell(round.n())))
                .toList();
        return render(
                "rounds.md",
                Map.of("rows", rows, "gated", !refinement.gateRuns().isEmpty()));
    }

    List<String> findings(List<Finding> findings) {
        return findings.stream().map(this::finding).toList();
    }

    String finding(Finding finding) {
        List<Map<String, String>> moves = Argument.moves(finding).stream()
                .map(move -> Map.of("speaker", move.speaker(), "said", speech(move.said())))
                .toList();
        return render(
                "finding.md",
                Map.of(
                        "id", Markdown.code(finding.id()),
                        "state", Argument.state(finding),
                        "facts", Argument.facts(finding),
                        "output", finding.isFromGate() ? Markdown.block("", tail(finding.problem())) : "",
                        "moves", moves));
    }

    String speech(String foreign) {
        return Markdown.prose(Words.clip(foreign, longestSpeech));
    }

    String costs(Costs costs) {
        List<Map<String, String>> rows = costs.rows().stream()
                .map(row -> Map.of(
                        "model", Markdown.codeCell(row.model()),
                        "role", row.role(),
                        "input", row.input() + row.cached(),
                        "output", row.output(),
                        "dollars", row.dollars().isEmpty() ? "no price known" : row.dollars()))
                .toList();
        return rows.isEmpty()
                ? "No tokens were used."
                : render("costs.md", Map.of("rows", rows, "asOf", Markdown.cell(costs.pricesAsOf())));
    }

    /** A failure's cause is at the end of its output. */
    private String tail(String output) {
        if (output.length() <= longestSpeech) {
            return output;
        }
        int line = output.indexOf('\n', output.length() - longestSpeech);
        return line < 0 ? Words.clip(output, longestSpeech) : "…" + output.substring(line);
    }

    private String gateCell(int round) {
        return refinement.gateRuns().stream()
                .filter(run -> run.round() == round)
                .map(GateRun::result)
                .map(result -> Outcome.gateVerdict(result.outcome()).replace("Gate ", ""))
                .collect(Collectors.joining(", then "));
    }
}
