package dev.mangchi.report;

import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.Turn;
import dev.mangchi.model.Prices;
import dev.mangchi.source.Diff;
import dev.mangchi.source.Secrets;
import dev.mangchi.text.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The result at a terminal. The outcome and the next command come last, where the eye is when the output stops. */
public final class TerminalReport {
    private static final int WIDTH = 100;
    private static final int LONGEST_SPEECH = 1_200;
    private static final int GATE_LINES = 15;

    private final Refinement refinement;
    private final TerminalFacts facts;

    private TerminalReport(Refinement refinement, TerminalFacts facts) {
        this.refinement = refinement;
        this.facts = facts;
    }

    /** Ends with a line feed. */
    public static String result(Refinement refinement, Prices prices, TerminalFacts facts) {
        return new TerminalReport(refinement, facts).render(new Costs(refinement, prices)) + "\n";
    }

    private String render(Costs costs) {
        Ink outcome = refinement.status() == Status.ABORTED
                ? Ink.RED
                : refinement.status() == Status.CONVERGED ? Ink.GREEN : Ink.YELLOW;
        Ink gate = Outcome.gatePassed(refinement) ? Ink.GREEN : Outcome.heldByGate(refinement) ? Ink.RED : Ink.YELLOW;
        String sentence = refinement.path() + ": " + Outcome.sentence(refinement, Style.PLAIN);
        String limits = Caveats.notChecked(refinement, Style.PLAIN) + " " + Caveats.shown(refinement, Style.PLAIN);
        String page = Plain.line(facts.folder()).replaceFirst("/$", "") + "/" + Trail.frontPage(refinement);
        List<String> findings =
                refinement.findings().stream().map(this::finding).toList();
        return Rationale.render(
                "terminal.txt",
                Map.of(
                        "findings", findings,
                        "diff", diff(),
                        "outcome", ink(outcome, wrap(sentence, "")),
                        "gate", ink(gate, wrap(Outcome.gate(refinement, Style.PLAIN), "")),
                        "warnings", warnings(),
                        "notChecked", wrap(limits, ""),
                        "costs", costs.rows().stream().map(TerminalReport::cost).toList(),
                        "page", safe(page),
                        "note", facts.note().isEmpty() ? original() : wrap(facts.note(), ""),
                        "steps", steps()));
    }

    private String finding(Finding finding) {
        Ink state = finding.isOpen() ? Ink.RED : finding.status() == Finding.State.FIXED ? Ink.GREEN : Ink.DIM;
        List<String> lines = new ArrayList<>();
        lines.add(ink(state, Argument.state(finding)) + " " + ink(Ink.BOLD, safe(finding.id())) + " ("
                + Argument.facts(finding) + ")");
        boolean uncontested = finding.status() == Finding.State.FIXED
                && finding.last(Turn.Kind.REJECT).isEmpty();
        if (uncontested) {
            lines.add(wrap(finding.isFromGate() ? Argument.gist(finding, WIDTH) : speech(finding.problem()), "  "));
            return String.join("\n", lines);
        }
        if (finding.isFromGate()) {
            List<String> output =
                    Secrets.mask(Plain.text(finding.problem())).lines().toList();
            output.subList(Math.max(0, output.size() - GATE_LINES), output.size())
                    .forEach(line -> lines.add(safe("  | " + line)));
        }
        Argument.moves(finding).forEach(move -> lines.add(wrap(move.line(speech(move.said())), "  ")));
        return String.join("\n", lines);
    }

    private String diff() {
        return safe(Diff.between(refinement.original(), refinement.updated()).unified())
                .lines()
                .map(line -> line.startsWith("+")
                        ? ink(Ink.GREEN, line)
                        : line.startsWith("-")
                                ? ink(Ink.RED, line)
                                : line.startsWith("@@") ? ink(Ink.CYAN, line) : line)
                .collect(Collectors.joining("\n"));
    }

    private List<String> warnings() {
        return Stream.concat(
                        refinement.selfReview() ? Stream.of(Outcome.SELF_REVIEW) : Stream.empty(),
                        Caveats.cautions(refinement, Style.PLAIN).stream())
                .map(warning -> ink(Ink.YELLOW, wrap(warning, "")))
                .toList();
    }

    private String original() {
        if (!refinement.hasChanges()) {
            return "";
        }
        return safe(Plain.line(refinement.path())) + (facts.applied() ? " now has the change." : " is untouched.");
    }

    private List<Map<String, String>> steps() {
        List<NextStep> steps = new ArrayList<>(NextStep.toResume(refinement, facts.commands()));
        if (refinement.hasChanges()
                && !facts.applied()
                && (refinement.isFinished() || !Outcome.heldByGate(refinement))) {
            String what = Outcome.heldByGate(refinement)
                    ? "writes the change to the file, though the gate has not passed it"
                    : refinement.isFinished()
                            ? "writes the change to the file"
                            : "writes the change so far to the file";
            steps.add(new NextStep(facts.commands().line("apply", refinement.slug()), what));
        }
        return steps.stream()
                .map(step -> Map.of("command", ink(Ink.BOLD, safe(step.command())), "purpose", step.purpose()))
                .toList();
    }

    private static String cost(Costs.Row row) {
        return safe(Plain.line(row.model())) + " (" + row.role() + "): " + row.input() + " tokens in" + row.cached()
                + ", " + row.output() + " out" + (row.dollars().isEmpty() ? "" : ", " + row.dollars());
    }

    private static String speech(String foreign) {
        return Secrets.mask(Words.clip(foreign, LONGEST_SPEECH));
    }

    private static String wrap(String text, String indent) {
        return safe(Words.wrap(text, indent, indent + "  ", WIDTH));
    }

    private static String safe(String text) {
        return new LastPass(List.of()).log(text);
    }

    private String ink(Ink ink, String text) {
        return facts.colour() ? ink.on(text) : text;
    }
}
