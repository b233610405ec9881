package dev.mangchi.loop;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.loop.Axis.CORRECTNESS;
import static dev.mangchi.loop.Axis.DESIGN;
import static dev.mangchi.loop.Axis.PERFORMANCE;
import static dev.mangchi.loop.Axis.READABILITY;
import static dev.mangchi.loop.Axis.SECURITY;
import static dev.mangchi.loop.TerminationReason.AXES_EXHAUSTED;
import static dev.mangchi.loop.TerminationReason.ROUND_CAP;
import static dev.mangchi.loop.TerminationReason.TWO_CONSECUTIVE_PASS;
import static dev.mangchi.loop.TerminationReason.TWO_VERIFIED_ROUNDS;
import static dev.mangchi.loop.TerminationReason.USER_STOP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class EndingsTest {
    private final Rig rig = new Rig();

    private static void assertEnded(Refinement refinement, Status status, TerminationReason reason, int rounds) {
        assertThat(refinement.terminationReason()).isEqualTo(reason);
        assertThat(refinement.status()).isEqualTo(status);
        assertThat(refinement.rounds()).hasSize(rounds);
    }

    @Test
    void twoPassesConvergeWithoutTheEditor() {
        assertEnded(rig.run(), Status.CONVERGED, TWO_CONSECUTIVE_PASS, 2);
        assertThat(rig.calls()).containsExactly("review 1 correctness", "review 2 security");
    }

    @Test
    void aPassThatStillSuggestsChangesIsOnlyAVerifiedRound() {
        rig.on(Step.REVIEW, 1, "axis: correctness\nverdict: PASS\nno_changes_suggested: false\nissues: []");
        assertEnded(rig.run(), Status.CONVERGED, TWO_VERIFIED_ROUNDS, 2);
    }

    @Test
    void twoRoundsOfFixesConvergeEvenWhenNotCovered() {
        assertEnded(
                rig.only(DESIGN).fixes(1, DESIGN, 10).fixes(2, DESIGN, 20).run(),
                Status.CONVERGED,
                TWO_VERIFIED_ROUNDS,
                2);
    }

    @Test
    void passesDoNotCountUntilCorrectnessAndSecurityHaveHadARound() {
        rig.options = rig.options.withAxes(AxisSelection.of(List.of(), List.of(), DESIGN, false));
        assertEnded(rig.run(), Status.CONVERGED, TWO_CONSECUTIVE_PASS, 3);
    }

    @Test
    void waitsForEveryNamedAxis() {
        rig.options = rig.options.withAxes(AxisSelection.of(List.of(), List.of(PERFORMANCE), null, false));
        assertEnded(rig.run(), Status.CONVERGED, TWO_CONSECUTIVE_PASS, 4);
    }

    @Test
    void oneAxisIsExhaustedWhenItPassesTheTextAsItStands() {
        assertEnded(new Rig().only(SECURITY).run(), Status.CONVERGED, AXES_EXHAUSTED, 1);
        assertEnded(rig.only(SECURITY).fixes(1, SECURITY, 10).run(), Status.CONVERGED, AXES_EXHAUSTED, 2);
    }

    @Test
    void aPassOfAnEarlierTextDoesNotExhaustItsAxis() {
        assertEnded(rig.only(DESIGN, READABILITY).fixes(2, READABILITY, 10).run(), Status.CONVERGED, AXES_EXHAUSTED, 4);
    }

    @Test
    void theFifthRoundIsTheLast() {
        rig.raises(1, CORRECTNESS, 10);
        for (int round = 1; round <= 5; round++) {
            rig.on(Step.EDIT, round, decisions(accept("R1.correctness#1")));
        }
        Refinement ended = rig.run();
        assertEnded(ended, Status.CLOSED, ROUND_CAP, 5);
        assertThat(ended.openFindings()).hasSize(1);
    }

    @Test
    void stoppingKeepsTheReplyThatWasInFlightAndRunsNoGate() {
        rig.fixes(1, CORRECTNESS, 10).gate(true).stopAfterCalls = 2;
        Refinement stopped = rig.run();
        assertEnded(stopped, Status.CLOSED, USER_STOP, 1);
        assertThat(stopped.updated().shownLines()).contains("v10 = -10");
        assertThat(rig.gated).isEmpty();
        assertThatThrownBy(() -> Transitions.resume(stopped, Rulings.NONE)).hasMessageContaining("already ended");
    }
}
