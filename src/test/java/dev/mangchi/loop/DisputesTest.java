package dev.mangchi.loop;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.agree;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.disagree;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.reject;
import static dev.mangchi.kit.models.Replies.review;
import static dev.mangchi.kit.models.Replies.verifications;
import static dev.mangchi.loop.Axis.CORRECTNESS;
import static dev.mangchi.loop.TerminationReason.FORCED_ACCEPT_THRESHOLD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class DisputesTest {
    private static final String ID = "R1.correctness#1";
    private static final String FIX = decisions(accept(ID, Rig.start(10), Rig.start(10) + "-"));
    private static final String REJECTION = decisions(reject(ID, "calc.py:50 covers it."));
    private final Rig rig = new Rig().raises(1, CORRECTNESS, 10);

    private static Finding.State state(Refinement refinement) {
        return refinement.finding(ID).orElseThrow().status();
    }

    @Test
    void anAgreedRejectionDismissesAndIsNotRaisedAgain() {
        Refinement ended = rig.on(Step.EDIT, 1, REJECTION)
                .on(Step.VERIFY, 1, verifications(agree(ID)))
                .run();
        assertThat(state(ended)).isEqualTo(Finding.State.DISMISSED);
        assertThat(rig.prompt(Step.VERIFY, 1))
                .contains("calc.py:50 covers it.", "10| v10", "50| v50")
                .doesNotContain("30| v30");
        assertThat(rig.prompt(Step.REVIEW, 2)).contains("Do not raise them again", "Line 10 is wrong.");
    }

    @Test
    void aContestedRejectionIsCarriedOverWithBothSides() {
        Refinement ended = rig.disputes(1, ID).on(Step.EDIT, 2, FIX).run();
        assertThat(rig.prompt(Step.EDIT, 2))
                .contains("the editor rejected: calc.py:3", "the reviewer disagreed: It does not.");
        assertThat(state(ended)).isEqualTo(Finding.State.FIXED);
        assertThat(ended.rounds()).extracting(Round::clean).containsExactly(false, true, true);
    }

    @Test
    void aSecondDisagreementAbortsAndContinueLetsTheForcedAcceptStand() {
        Refinement aborted = rig.disputes(1, ID).disputes(2, ID).run();
        assertThat(aborted.terminationReason()).isEqualTo(FORCED_ACCEPT_THRESHOLD);
        assertThat(aborted.forcedAcceptCount()).isEqualTo(1);

        Refinement ended = rig.on(Step.EDIT, 2, REJECTION, FIX).resume(aborted, Rulings.NONE);
        assertThat(rig.prompt(Step.EDIT, 2)).contains("You must ACCEPT", "that dispute is over");
        assertThat(state(ended)).isEqualTo(Finding.State.FIXED);
        assertThat(ended.forcedAcceptCount()).isZero();
        assertThat(rig.transcripts)
                .containsKeys("round-2.claude.txt", "round-2.claude.invalid-1.txt", "round-2.claude-2.txt");
    }

    @Test
    void dismissingSettlesItWithoutTheEditor() {
        Refinement aborted = rig.disputes(1, ID).disputes(2, ID).run();
        int calls = rig.calls().size();
        Refinement ended = rig.resume(aborted, new Rulings(List.of(), List.of("r1.Correctness#1"), false));
        assertThat(state(ended)).isEqualTo(Finding.State.DISMISSED);
        assertThat(rig.calls().subList(calls, rig.calls().size())).containsExactly("review 3 readability");
    }

    @Test
    void aPersonCanAcceptAFindingThatAwaitsVerification() {
        Refinement aborted = rig.on(Step.EDIT, 1, REJECTION, FIX)
                .on(Step.VERIFY, 1, "?", "?")
                .run();
        assertThat(state(rig.resume(aborted, new Rulings(List.of(ID), List.of(), false))))
                .isEqualTo(Finding.State.FIXED);
    }

    @Test
    void aRulingMustNameAnOpenFindingOnce() {
        Refinement aborted = rig.disputes(1, ID).disputes(2, ID).run();
        assertThatThrownBy(() -> Transitions.resume(aborted, new Rulings(List.of("R9.x#1"), List.of(), false)))
                .hasMessage("'R9.x#1' is not an open finding; choose from " + ID + ".");
        assertThatThrownBy(() -> Transitions.resume(aborted, new Rulings(List.of(ID), List.of(ID), false)))
                .hasMessageContaining("both accepted and dismissed");
    }

    @Test
    void belowTheThresholdTheFixIsMadeInTheSameRound() {
        rig.options = new Options(AxisSelection.DEFAULT, true, false, 2, false, false);
        Refinement ended =
                rig.disputes(1, ID).disputes(2, ID).on(Step.EDIT, 2, FIX).run();
        assertThat(ended.status()).isEqualTo(Status.CONVERGED);
        assertThat(ended.forcedAcceptCount()).isEqualTo(1);
        assertThat(rig.calls()).containsSequence("verify 2 security", "edit 2 security");
    }

    @Test
    void anAcceptInBetweenBreaksTheRow() {
        rig.disputes(1, ID)
                .on(Step.EDIT, 2, decisions(accept(ID)))
                .disputes(3, ID)
                .on(Step.EDIT, 4, FIX);
        assertThat(rig.run().status()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void withoutVerificationARejectionDismisses() {
        rig.options = new Options(AxisSelection.DEFAULT, false, false, 1, false, false);
        assertThat(state(rig.on(Step.EDIT, 1, REJECTION).run())).isEqualTo(Finding.State.DISMISSED);
    }

    @Test
    void selfReviewIsMarkedHasNoVerifyStepAndIsRefusedForSecurityCode() {
        rig.models = Models.selfReviewing(rig.model);
        Refinement ended = rig.on(Step.EDIT, 1, REJECTION).run();
        assertThat(ended.selfReview()).isTrue();
        assertThat(state(ended)).isEqualTo(Finding.State.DISMISSED);
        rig.path = "src/auth.py";
        assertThatThrownBy(rig::fresh).hasMessageContaining("looks like security code");
    }

    @Test
    void aCarriedOverArgumentSaysWhereItsLinesHaveGone() {
        Rig moving = new Rig();
        moving.on(Step.REVIEW, 1, review(CORRECTNESS, issue("calc.py:10", "One."), issue("calc.py:2", "Two.")))
                .on(
                        Step.EDIT,
                        1,
                        decisions(
                                reject(ID, "calc.py:50 covers it."),
                                accept("R1.correctness#2", "v2 = 2\n", "v2 = 2\nx = 0\n")))
                .on(Step.VERIFY, 1, verifications(disagree(ID, "calc.py:51 does not.")))
                .on(Step.EDIT, 2, FIX)
                .run();

        assertThat(moving.prompt(Step.EDIT, 2))
                .contains(
                        "calc.py:50 covers it. [Edits have moved the cited lines: 50 is now 51.]\n",
                        "calc.py:51 does not.\n");
    }

    @Test
    void aForcedFindingIsNotInvitedToARejection() {
        Refinement paused = rig.disputes(1, ID).disputes(2, ID).run();

        rig.on(Step.EDIT, 2, decisions(accept(ID))).on(Step.EDIT, 3, FIX).resume(paused, Rulings.NONE);

        assertThat(rig.prompt(Step.EDIT, 3)).contains("You must ACCEPT").doesNotContain("REJECT and cite them");
    }
}
