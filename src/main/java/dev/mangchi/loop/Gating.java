package dev.mangchi.loop;

import dev.mangchi.text.Plain;
import java.util.List;
import java.util.Optional;

/** The gate's part in the loop. */
public final class Gating {
    /** Test runners print what failed last. */
    private static final int KEPT_OUTPUT = 12_000;

    private Gating() {}

    /** Hands the gate's result to a refinement that awaits it. The caller saves it and runs the loop again. */
    public static Refinement record(Refinement refinement, GateResult result) {
        if (!refinement.awaitsGate()) {
            throw new IllegalStateException("The refinement does not await the gate");
        }
        GateResult kept = new GateResult(
                result.outcome(),
                refinement.updated().mask(result.summary()),
                usefulEnd(refinement.updated().mask(Plain.text(result.output()))));
        GateRun run =
                new GateRun(refinement.cursor().round(), refinement.updated().sha256(), kept);
        return apply(Draft.change(refinement, draft -> draft.gateRuns.add(run)), kept);
    }

    /** Lets a refinement that awaits the gate with no change go on without one. The caller saves it. */
    public static Refinement waive(Refinement refinement) {
        if (!refinement.awaitsGate() || refinement.hasChanges()) {
            throw new IllegalStateException("Only an unchanged text that awaits the gate can do without it");
        }
        return Draft.change(refinement, draft -> {
            draft.options = draft.options.withoutGate();
            draft.phase = Phase.CONCLUDE;
        });
    }

    static boolean isDue(Refinement refinement, boolean ruleHolds) {
        Options options = refinement.options();
        boolean changedThisRound = !Lists.last(refinement.rounds())
                .reviewedSha256()
                .equals(refinement.updated().sha256());
        return options.gate()
                && (ruleHolds || openFinding(refinement).isPresent() || (options.gateEveryRound() && changedThisRound));
    }

    /** Uses the verdict that this text already has, or waits for the caller to get one. */
    static Refinement ask(Refinement refinement) {
        List<GateRun> runs = refinement.gateRuns();
        return runs.subList(refinement.cursor().staleGateRuns(), runs.size()).stream()
                .filter(run -> run.textSha256().equals(refinement.updated().sha256()))
                .findFirst()
                .map(run -> apply(refinement, run.result()))
                .orElseGet(() -> Draft.change(refinement, draft -> draft.phase = Phase.GATE));
    }

    private static Refinement apply(Refinement refinement, GateResult result) {
        return switch (result.outcome()) {
            case PASSED -> pass(refinement, result);
            case FAILED -> fail(refinement, result);
            case UNAVAILABLE -> Transitions.abort(refinement, TerminationReason.GATE_UNAVAILABLE, result.summary());
        };
    }

    private static Refinement pass(Refinement refinement, GateResult result) {
        Refinement passed = Endings.closeRound(Draft.change(
                refinement,
                draft -> openFinding(refinement)
                        .ifPresent(finding -> draft.turn(
                                finding.id(), Turn.Kind.GATE_PASSED, result.summary(), Finding.State.FIXED))));
        if (passed.openFindings().isEmpty()
                && (passed.cursor().ruleHeld() || Endings.rule(passed).isPresent())) {
            return Endings.end(passed, TerminationReason.GATE_PASSED);
        }
        return Endings.isLastRound(passed)
                ? Endings.end(passed, TerminationReason.ROUND_CAP)
                : Endings.nextRound(passed);
    }

    private static Refinement fail(Refinement refinement, GateResult result) {
        Finding finding = openFinding(refinement).orElseGet(() -> newFinding(refinement));
        String problem = (result.summary() + "\n" + result.output()).strip();
        Refinement failed = Endings.closeRound(Draft.change(refinement, draft -> {
            if (!draft.findings.contains(finding)) {
                draft.findings.add(finding);
            }
            draft.findings.replaceAll(known -> known.equals(finding) ? known.about(problem) : known);
            draft.turn(finding.id(), Turn.Kind.GATE_FAILED, result.summary(), Finding.State.OPEN);
        }));
        return Endings.isLastRound(failed)
                ? Transitions.abort(
                        failed, TerminationReason.GATE_FAILED, "The gate failed, and no round is left to repair it.")
                : Endings.nextRound(failed);
    }

    private static Finding newFinding(Refinement refinement) {
        int round = refinement.cursor().round();
        long earlier = refinement.findings().stream()
                .filter(finding -> finding.isFromGate() && finding.round() == round)
                .count();
        return new Finding(
                "R" + round + ".gate#" + (earlier + 1),
                round,
                null,
                Finding.State.OPEN,
                Level.HIGH,
                Level.HIGH,
                null,
                null,
                "",
                "",
                List.of());
    }

    private static Optional<Finding> openFinding(Refinement refinement) {
        return refinement.openFindings().stream().filter(Finding::isFromGate).findFirst();
    }

    private static String usefulEnd(String output) {
        String plain = output.strip();
        if (plain.length() <= KEPT_OUTPUT) {
            return plain;
        }
        String end = plain.substring(plain.offsetByCodePoints(
                plain.length(), -Math.min(KEPT_OUTPUT, plain.codePointCount(0, plain.length()))));
        return "[the start is left out]\n" + end.substring(end.indexOf('\n') + 1);
    }
}
