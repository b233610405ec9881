package dev.mangchi.loop;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.reject;
import static dev.mangchi.loop.Axis.CORRECTNESS;
import static dev.mangchi.loop.TerminationReason.GATE_FAILED;
import static dev.mangchi.loop.TerminationReason.GATE_PASSED;
import static dev.mangchi.loop.TerminationReason.GATE_UNAVAILABLE;
import static dev.mangchi.loop.TerminationReason.ROUND_CAP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.mangchi.kit.models.Replies;
import dev.mangchi.kit.models.ScriptedModel;
import dev.mangchi.source.SourceFile;
import org.junit.jupiter.api.Test;

class GatingTest {
    private static final GateResult PASS = GateResult.passed("The tests passed.");
    private static final GateResult FAIL = GateResult.failed("The tests failed.", "FAILED test_total");
    private final Rig rig = new Rig();

    private void repairs(int round, String id, int line) {
        rig.on(Step.EDIT, round, decisions(accept(id, Rig.start(line), Rig.start(line) + "+")));
    }

    @Test
    void runsOnTheUpdatedTextOnceARuleHolds() {
        Refinement ended = rig.fixes(1, CORRECTNESS, 10).gate(false, PASS).run();
        assertThat(ended.terminationReason()).isEqualTo(GATE_PASSED);
        assertThat(ended.status()).isEqualTo(Status.CONVERGED);
        assertThat(rig.gated).singleElement().asString().contains("v10 = -10");
    }

    @Test
    void anUnchangedTextCanDoWithoutTheGateAndClaimsNoPass() {
        Loop loop = new Loop(
                new ScriptedModel(Replies.alwaysPass()).models(), (state, transcripts) -> {}, new Observer() {});
        Refinement waiting = loop.run(Refinement.start(
                "a-py",
                SourceFile.read("a.py", new byte[] {'x'}),
                Context.NONE,
                Options.DEFAULT.withGate(false),
                new ScriptedModel(Replies.alwaysPass()).models()));
        Refinement ended = loop.run(Gating.waive(waiting));
        assertThat(ended.terminationReason()).isEqualTo(TerminationReason.TWO_CONSECUTIVE_PASS);
        assertThat(ended.calls()).isEqualTo(waiting.calls());
        assertThat(ended.gateRuns()).isEmpty();
    }

    @Test
    void aFailureIsOneFindingThatOnlyAPassFixes() {
        rig.gate(false, FAIL, GateResult.failed("The tests failed.", "FAILED test_other"), PASS);
        repairs(3, "R2.gate#1", 30);
        repairs(4, "R2.gate#1", 40);
        Refinement ended = rig.run();
        assertThat(rig.prompt(Step.EDIT, 3)).contains("FAILED test_total");
        assertThat(rig.prompt(Step.EDIT, 4))
                .contains("FAILED test_other", "+v30 = +30")
                .doesNotContain("test_total");
        assertThat(ended.terminationReason()).isEqualTo(GATE_PASSED);
        assertThat(ended.findings())
                .extracting(Finding::id, Finding::status, Finding::locus)
                .containsExactly(tuple("R2.gate#1", Finding.State.FIXED, null));
    }

    @Test
    void theSameTextIsGatedAgainOnlyAfterContinue() {
        rig.gate(false, FAIL, PASS);
        for (int round = 3; round <= 5; round++) {
            rig.on(Step.EDIT, round, decisions(accept("R2.gate#1")));
        }
        Refinement aborted = rig.run();
        assertThat(aborted.terminationReason()).isEqualTo(GATE_FAILED);
        assertThat(aborted.status()).isEqualTo(Status.ABORTED);
        assertThat(rig.gated).hasSize(1);

        int calls = rig.calls().size();
        assertThat(rig.resume(aborted, Rulings.NONE).terminationReason()).isEqualTo(GATE_PASSED);
        assertThat(rig.calls()).hasSize(calls);
    }

    @Test
    void theEditorsRejectionAborts() {
        rig.gate(false, FAIL).on(Step.EDIT, 3, decisions(reject("R2.gate#1", "test_total needs a database.")));
        assertThat(rig.run().terminationReason()).isEqualTo(GATE_FAILED);
    }

    @Test
    void noVerdictAbortsAndContinueAsksAgain() {
        Refinement aborted =
                rig.gate(false, GateResult.unavailable("No checks ran."), PASS).run();
        assertThat(aborted.terminationReason()).isEqualTo(GATE_UNAVAILABLE);
        assertThat(aborted.terminationDetail()).isEqualTo("No checks ran.");
        assertThat(rig.resume(aborted, Rulings.NONE).terminationReason()).isEqualTo(GATE_PASSED);
    }

    @Test
    void aPassWithFindingsOpenIsTheRoundCap() {
        rig.gate(false, PASS).raises(1, CORRECTNESS, 10);
        for (int round = 1; round <= 5; round++) {
            rig.on(Step.EDIT, round, decisions(accept("R1.correctness#1")));
        }
        Refinement ended = rig.run();
        assertThat(ended.terminationReason()).isEqualTo(ROUND_CAP);
        assertThat(ended.gateOnUpdated()).contains(PASS);
    }

    @Test
    void anEarlyPassEndsNothingAndIsNotRepeated() {
        Refinement ended = rig.fixes(1, CORRECTNESS, 10).gate(true, PASS).run();
        assertThat(ended.rounds()).hasSize(2);
        assertThat(ended.terminationReason()).isEqualTo(GATE_PASSED);
        assertThat(rig.gated).hasSize(1);
    }

    @Test
    void repairingAnEarlyFailureEndsNothingEither() {
        rig.fixes(1, CORRECTNESS, 10).gate(true, FAIL, PASS);
        repairs(2, "R1.gate#1", 30);
        assertThat(rig.run().rounds()).extracting(Round::clean).containsExactly(false, true, true);
    }

    @Test
    void keepsTheEndOfALongOutputWithoutEscapesOrSecrets() {
        String token = "ghp_" + "aB3dE6gH9jK2".repeat(3);
        rig.gate(false, GateResult.failed("Failed.", "noise\n".repeat(50_000) + "\u001b[31mthe cause " + token), PASS);
        repairs(3, "R2.gate#1", 30);
        assertThat(rig.run().findings().get(0).problem())
                .contains("\nthe cause ")
                .doesNotContain(token, "[31m")
                .hasSizeLessThan(13_000);
    }
}
