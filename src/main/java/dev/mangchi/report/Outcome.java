package dev.mangchi.report;

import dev.mangchi.loop.Finding;
import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.GateRun;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.TerminationReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What happened, in the sentences that every report starts with. */
final class Outcome {
    static final String SELF_REVIEW =
            "Self-review: one model criticised and edited, and nobody checked its rejections.";

    private static final int LONGEST_DETAIL = 1_000;

    private Outcome() {}

    /** Such as "Converged after 3 rounds". */
    static String ending(Refinement refinement) {
        String rounds = Words.count(refinement.rounds().size(), "round");
        return switch (refinement.status()) {
            case RUNNING -> "Unfinished, in round " + refinement.cursor().round();
            case CONVERGED -> "Converged after " + rounds;
            case CLOSED ->
                (refinement.terminationReason() == TerminationReason.USER_STOP ? "Stopped after " : "Closed after ")
                        + rounds;
            case ABORTED -> "Aborted in round " + refinement.cursor().round();
        };
    }

    /** Such as "2 fixed, 1 dismissed, nothing open". */
    static String tally(Refinement refinement) {
        if (counted(refinement.findings()).isEmpty()) {
            return refinement.rounds().isEmpty()
                    ? "nothing reviewed"
                    : refinement.isFinished() ? "no findings" : "no findings so far";
        }
        return tally(refinement.findings()) + (refinement.openFindings().isEmpty() ? ", nothing open" : "");
    }

    /** Empty when there is nothing to count. */
    static String tally(List<Finding> findings) {
        List<String> parts = new ArrayList<>();
        for (Finding.State state : List.of(Finding.State.FIXED, Finding.State.DISMISSED, Finding.State.OPEN)) {
            long count =
                    counted(findings).stream().filter(f -> f.status() == state).count();
            if (count > 0) {
                parts.add(count + " " + Words.lower(state));
            }
        }
        return String.join(", ", parts);
    }

    static List<Finding> fixes(Refinement refinement) {
        return counted(refinement.findings(Finding.State.FIXED));
    }

    /** Repairing what its own edits broke is no fix to take credit for. The gate's line tells of it. */
    private static List<Finding> counted(List<Finding> findings) {
        return findings.stream()
                .filter(f -> !f.isFromGate() || f.status() != Finding.State.FIXED)
                .toList();
    }

    /** The ending, the tally and, for an abort, its cause. */
    static String sentence(Refinement refinement, Style style) {
        boolean needsCause =
                refinement.status() == Status.ABORTED || refinement.terminationReason() == TerminationReason.ROUND_CAP;
        return needsCause
                ? withCause(refinement, style)
                : style.strong(ending(refinement)) + ": " + tally(refinement) + ".";
    }

    static String withCause(Refinement refinement, Style style) {
        return style.strong(ending(refinement)) + " (" + style.code(String.valueOf(refinement.terminationReason()))
                + "): " + tally(refinement) + ". " + cause(refinement, style);
    }

    private static String cause(Refinement refinement, Style style) {
        TerminationReason reason = refinement.terminationReason();
        if (reason == null) {
            return "";
        }
        String detail = refinement.terminationDetail();
        boolean gateLineSaysIt = refinement
                .gateOnUpdated()
                .filter(gate -> gate.summary().equals(detail))
                .isPresent();
        String why = detail.isBlank() || gateLineSaysIt ? meaning(reason) : detail;
        return style.text(Words.sentence(Words.clip(why, LONGEST_DETAIL)));
    }

    private static String meaning(TerminationReason reason) {
        return switch (reason) {
            case TWO_CONSECUTIVE_PASS -> "The reviewer passed two rounds in a row.";
            case TWO_VERIFIED_ROUNDS -> "Two rounds in a row left nothing open.";
            case AXES_EXHAUSTED -> "Every selected axis passed the final text.";
            case GATE_PASSED -> "The final text passed the gate with nothing open.";
            case ROUND_CAP -> "There is no sixth round.";
            case USER_STOP -> "It was stopped on request.";
            case FORCED_ACCEPT_THRESHOLD -> "The two models cannot agree, so a person must decide.";
            case INVALID_REPLY -> "A model's reply was still invalid after a retry.";
            case ROUND_BUDGET -> "The reviewer's prompt is over a round's token budget.";
            case CONTEXT_WINDOW -> "The next call would not fit a model's context window.";
            case TOKEN_BUDGET -> "The reviewer has used its token budget.";
            case MODEL_UNAVAILABLE -> "A model gave no complete answer.";
            case GATE_FAILED -> "The gate's failure was not repaired.";
            case GATE_UNAVAILABLE -> "It cannot end without the gate's verdict.";
            case INTERRUPTED -> "The run was interrupted.";
        };
    }

    /** Only a run on the text as it now stands counts. */
    static boolean gatePassed(Refinement refinement) {
        return refinement
                .gateOnUpdated()
                .filter(gate -> gate.outcome() == GateResult.Outcome.PASSED)
                .isPresent();
    }

    /** A gate was asked for, and has not passed this text. */
    static boolean heldByGate(Refinement refinement) {
        return refinement.options().gate() && !gatePassed(refinement);
    }

    /** Such as "Gate passed". */
    static String gateVerdict(Refinement refinement) {
        return refinement
                .gateOnUpdated()
                .map(gate -> gateVerdict(gate.outcome()))
                .orElse(refinement.options().gate() ? "Not gated" : "No gate ran");
    }

    static String gateVerdict(GateResult.Outcome outcome) {
        return switch (outcome) {
            case PASSED -> "Gate passed";
            case FAILED -> "Gate failed";
            case UNAVAILABLE -> "Gate gave no verdict";
        };
    }

    static String gate(Refinement refinement, Style style) {
        String verdict = style.strong(gateVerdict(refinement));
        Optional<GateResult> gate = refinement.gateOnUpdated();
        if (gate.isPresent()) {
            List<Integer> failedIn = refinement.gateRuns().stream()
                    .filter(run -> run.result().outcome() == GateResult.Outcome.FAILED)
                    .map(GateRun::round)
                    .distinct()
                    .toList();
            String history = gatePassed(refinement) && !failedIn.isEmpty()
                    ? ", after failing in round" + (failedIn.size() > 1 ? "s " : " ") + Words.list(failedIn)
                    : "";
            return (verdict + history + ". "
                            + style.text(Words.sentence(Words.clip(gate.get().summary(), LONGEST_DETAIL))))
                    .strip();
        }
        if (!refinement.options().gate()) {
            return verdict + (refinement.hasChanges() ? ", so the change is untested." : ".");
        }
        return verdict
                + (refinement.gateRuns().isEmpty()
                        ? ": the refinement did not get as far as the gate."
                        : ": the gate ran only on an earlier text, which says nothing about this one.");
    }
}
