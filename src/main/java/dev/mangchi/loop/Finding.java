package dev.mangchi.loop;

import dev.mangchi.source.LineRange;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One criticism and the argument over it. A failure of the gate is a finding with no axis and no lines, whose problem
 * is the end of the gate's output.
 *
 * @param locus the lines in the updated text as it now stands
 * @param originalLocus the nearest lines in the original file
 */
public record Finding(
        String id,
        int round,
        @Nullable Axis axis,
        State status,
        Level severity,
        Level confidence,
        @Nullable LineRange locus,
        @Nullable LineRange originalLocus,
        String problem,
        String proposedFix,
        List<Turn> turns) {
    /** Whether the finding is settled, and how. */
    public enum State {
        OPEN,
        FIXED,
        DISMISSED
    }

    public boolean isOpen() {
        return status == State.OPEN;
    }

    public boolean isFromGate() {
        return axis == null;
    }

    /** Whether the editor may no longer reject it. */
    boolean isForced() {
        return last(Turn.Kind.FORCED_ACCEPT).isPresent()
                || last(Turn.Kind.USER_ACCEPT).isPresent();
    }

    /** Whether the reviewer has contested a rejection. */
    public boolean isDisputed() {
        return last(Turn.Kind.DISAGREE).isPresent();
    }

    public Optional<Turn> last(Turn.Kind kind) {
        return turns.stream().filter(turn -> turn.kind() == kind).reduce((earlier, later) -> later);
    }

    boolean lastTurnIs(Turn.Kind kind) {
        return !turns.isEmpty() && turns.get(turns.size() - 1).kind() == kind;
    }

    Finding after(Turn turn, State state) {
        return new Finding(
                id,
                round,
                axis,
                state,
                severity,
                confidence,
                locus,
                originalLocus,
                problem,
                proposedFix,
                Lists.append(turns, turn));
    }

    Finding dismissed() {
        return new Finding(
                id,
                round,
                axis,
                State.DISMISSED,
                severity,
                confidence,
                locus,
                originalLocus,
                problem,
                proposedFix,
                turns);
    }

    Finding at(LineRange lines) {
        return new Finding(
                id, round, axis, status, severity, confidence, lines, originalLocus, problem, proposedFix, turns);
    }

    Finding about(String newProblem) {
        return new Finding(
                id, round, axis, status, severity, confidence, locus, originalLocus, newProblem, proposedFix, turns);
    }
}
