package dev.mangchi.loop;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.reject;
import static dev.mangchi.kit.models.Replies.review;
import static dev.mangchi.loop.Axis.CORRECTNESS;
import static dev.mangchi.loop.Axis.SECURITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.mangchi.source.LineRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditsTest {
    private static final String FIRST = "R1.correctness#1";
    private static final String SECOND = "R1.correctness#2";
    private final Rig rig = new Rig();

    /** Findings at lines 20 and 40, up to the end of the editor's replies. */
    private Refinement afterEdit(String... replies) {
        rig.on(Step.REVIEW, 1, review(CORRECTNESS, issue("calc.py:20", "One."), issue("calc.py:40", "Two.")));
        rig.on(Step.EDIT, 1, replies).stopAfterCalls = 1 + replies.length;
        return rig.run();
    }

    private void assertRefused(String reply, String reason) {
        Refinement aborted = afterEdit(reply, reply);
        assertThat(aborted.terminationReason()).isEqualTo(TerminationReason.INVALID_REPLY);
        assertThat(aborted.hasChanges()).isFalse();
        assertThat(aborted.openFindings()).hasSize(2);
        assertThat(rig.prompt(Step.EDIT, 1)).contains(reason);
    }

    @ParameterizedTest
    @CsvSource({"14,OPEN", "15,FIXED", "25,FIXED", "26,OPEN"})
    void anAcceptMustChangeALineWithinFive(int line, Finding.State state) {
        Refinement after = afterEdit(decisions(accept(FIRST, Rig.start(line), Rig.start(line) + "-"), accept(SECOND)));
        assertThat(after.findings().get(0).status()).isEqualTo(state);
    }

    @Test
    void whiteSpaceAndAnotherFindingsEditsDoNotCount() {
        Refinement after =
                afterEdit(decisions(accept(FIRST, "v20 = ", "v20  =  "), accept(SECOND, "v21 = ", "v21 = -")));
        assertThat(after.findings())
                .allMatch(finding -> finding.isOpen() && finding.lastTurnIs(Turn.Kind.NO_OP_ACCEPT));
    }

    @Test
    void aSharedEditIsAppliedOnceAndLociMove() {
        Refinement after = afterEdit(decisions(
                accept(FIRST, "v20 = 20\n", "v20 = 20\nx = 1\ny = 2\n"),
                accept(SECOND, "v20 = 20\n", "v20 = 20\nx = 1\ny = 2\n")));
        assertThat(after.updated().shownText()).isEqualTo(Rig.TEXT.replace("v21 = ", "x = 1\ny = 2\nv21 = "));
        assertThat(after.openFindings())
                .extracting(Finding::locus, Finding::originalLocus)
                .containsExactly(tuple(new LineRange(42, 42), new LineRange(40, 40)));
    }

    @Test
    void overlappingEditsVoidTheReply() {
        assertRefused(
                decisions(accept(FIRST, "v20 = 20", "w20 = 20"), accept(SECOND, "= 20\n", "= 21\n")),
                "overlaps a different edit");
    }

    @Test
    void oneEditThatMatchesNowhereVoidsTheReply() {
        assertRefused(
                decisions(accept(FIRST, "v20 = ", "v20 = -"), accept(SECOND, "absent", "x")), "An edit for " + SECOND);
    }

    @Test
    void aMissingDecisionVoidsTheReply() {
        assertRefused(decisions(accept(FIRST, "v20 = ", "v20 = -")), "has no entry for " + SECOND);
    }

    @Test
    void anUnknownIdVoidsTheReply() {
        assertRefused(decisions(accept(FIRST), accept("2")), "is '2', but the ids are");
    }

    @Test
    void aRejectionWithoutACitationIsNeverAnAccept() {
        assertRefused(decisions(accept(FIRST, "v20 = ", "v20 = -"), reject(SECOND, "It is fine.")), "has no citation");
    }

    @Test
    void aDiffIsNotAReply() {
        assertRefused("--- a/calc.py\n+++ b/calc.py\n@@ -20 +20 @@\n-v20 = 20\n+v20 = 0\n", "with the key `decisions`");
    }

    @Test
    void aPlaceholderIsNeverWritten() {
        assertRefused(
                decisions(
                        accept(FIRST, "v20 = 20\nv21 = 21\nv22 = 22", "v20 = 0\n# ... rest unchanged ..."),
                        accept(SECOND)),
                "rest unchanged");
    }

    @Test
    void theFileCannotBeEmptied() {
        assertRefused(decisions(accept(FIRST, Rig.TEXT, ""), accept(SECOND)), "leave the file empty");
    }

    @Test
    void aRoundThatUndoesAFixIsFlagged() {
        rig.fixes(1, CORRECTNESS, 10)
                .raises(2, SECURITY, 10)
                .on(Step.EDIT, 2, decisions(accept("R2.security#1", "= -10", "= 10")));
        assertThat(rig.run().cautions()).containsExactly(new Caution(2, Caution.Kind.FIX_UNDONE, FIRST));
    }

    @Test
    void aRoundThatBuildsOnAFixIsNot() {
        rig.fixes(1, CORRECTNESS, 10)
                .raises(2, SECURITY, 10)
                .on(Step.EDIT, 2, decisions(accept("R2.security#1", "= -10", "= -11")));
        assertThat(rig.run().cautions()).isEmpty();
    }

    @Test
    void aBlockThatEndsTheReplyKeepsItsLineEnd() {
        Refinement after = afterEdit("""
                decisions:
                  - {issue_id: "R1.correctness#2", decision: ACCEPT}
                  - issue_id: R1.correctness#1
                    decision: ACCEPT
                    edits:
                      - old: |
                          v20 = 20
                        new: |
                          v20 = 0  # Starts empty.""");
        assertThat(after.updated().shownText()).isEqualTo(Rig.TEXT.replace("v20 = 20", "v20 = 0  # Starts empty."));
    }

    @Test
    void theRetryShowsBrokenIndentationAsItWouldStand() {
        assertRefused(decisions(accept(FIRST, "v20 = ", "    v20 = "), accept(SECOND)), "\n20|     v20 = 20\n");
    }
}
