package dev.mangchi.loop;

import static dev.mangchi.kit.models.Replies.agree;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.reject;
import static dev.mangchi.kit.models.Replies.review;
import static dev.mangchi.kit.models.Replies.verifications;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.loop.Context.Kind;
import dev.mangchi.loop.Context.Piece;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvidenceTest {
    private final Rig rig = new Rig();

    EvidenceTest() {
        rig.context = new Context(
                List.of(
                        new Piece(Kind.TEST, "tests/test_calc.py", "def test_empty_total():\n    run()\n"),
                        new Piece(Kind.TEST, "calc.test.js", "it('adds two numbers', () => {});\n"),
                        new Piece(Kind.TEST, "CalcTest.java", "void roundsHalfUp() {}\nvoid run() {}\n"),
                        new Piece(Kind.TEST, "calc_test.cc", "TEST_F(Calc, KeepsTheSign) {}\n"),
                        new Piece(Kind.IMPORT, "my lib/@shop/tax.py", "def rate():\n    return 1\n"),
                        new Piece(Kind.PR_DIFF, "src/calc.py", "-test_mode = True\n"),
                        new Piece(Kind.IMPORT, "src/money.py", "def to_cents(amount):\n    return amount * 100\n")),
                12_000);
    }

    private Refinement rejecting(String reason) {
        String reply = decisions(reject("R1.correctness#1", reason));
        return rig.raises(1, Axis.CORRECTNESS, 10)
                .on(Step.EDIT, 1, reply, reply)
                .on(Step.VERIFY, 1, verifications(agree("R1.correctness#1")))
                .run();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "See calc.py:12.",
                "`src/calc.py:12-14` guards it",
                "(./src/calc.py:L12–L60)",
                "calc.py#L3",
                "`calc.py`:3",
                "my lib/@shop/tax.py:1",
                "Calc.KeepsTheSign",
                "calc.py:12 replaced test_mode",
                "money.py:1 converts",
                "tests/test_calc.py::test_empty_total",
                "test_empty_total covers it",
                "The test \"adds two numbers\" shows it",
                "CalcTest.roundsHalfUp",
                "calc.py:12 binds localhost:8080 at 12:30",
                "calc.py:12에서 처리합니다"
            })
    void acceptsWhatWasShown(String reason) {
        assertThat(rejecting(reason).findings(Finding.State.DISMISSED)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "It is fine.",
                "We run it daily.",
                "calc.py:61",
                "calc.py:0",
                "other.py:3",
                "lib/calc.py:3",
                "mycalc.py:3",
                "other/tax.py:1",
                "test_mode covers it",
                "money.py:2 is not in the outline",
                "test_invented_case covers it",
                "calc.py:12 and test_invented_case",
                "example.com:443",
                "line 12"
            })
    void refusesWhatWasNot(String reason) {
        assertThat(rejecting(reason).terminationReason()).isEqualTo(TerminationReason.INVALID_REPLY);
    }

    @ParameterizedTest
    @CsvSource({
        "Use money.py:1 instead., HIGH", "Call to_cents instead., HIGH", "`v30` holds the same., HIGH",
        "Something surely does this., LOW", "Use `invented_helper`., LOW", "`v10` at calc.py:10 is not needed., LOW"
    })
    void aNecessityFindingNeedsAnExistingReplacement(String problem, Level severity) {
        rig.only(Axis.NECESSITY)
                .on(Step.REVIEW, 1, review(Axis.NECESSITY, issue("calc.py:10", problem)))
                .stopAfterCalls = 1;
        assertThat(rig.run().findings().get(0).severity()).isEqualTo(severity);
    }

    @Test
    void aNameFromTheFindingIsNoInvention() {
        String id = "R1.correctness#1";
        Refinement ended = rig.on(
                        Step.REVIEW, 1, review(Axis.CORRECTNESS, issue("calc.py:10", "It needs a testOnly flag.")))
                .on(Step.EDIT, 1, decisions(reject(id, "calc.py:3 makes testOnly needless.")))
                .on(Step.VERIFY, 1, verifications(agree(id)))
                .run();
        assertThat(ended.findings(Finding.State.DISMISSED)).hasSize(1);
    }

    @Test
    void aPlaceInTheGatesTracebackCanBeCited() {
        Refinement ended = rig.gate(false, GateResult.failed("It failed.", "File \"tests/db.py\", line 9, in connect"))
                .on(Step.EDIT, 3, decisions(reject("R2.gate#1", "tests/db.py:9 needs a database.")))
                .run();
        assertThat(ended.terminationReason()).isEqualTo(TerminationReason.GATE_FAILED);
    }
}
