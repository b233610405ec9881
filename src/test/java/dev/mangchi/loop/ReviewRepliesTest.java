package dev.mangchi.loop;

import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.pass;
import static dev.mangchi.kit.models.Replies.review;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.mangchi.source.LineRange;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReviewRepliesTest {
    private static final String JSON = review(Axis.CORRECTNESS, issue("calc.py:4-7", "Wrong."));
    private static final String YAML = """
            axis: Correctness
            verdict: revise
            no_changes_suggested: false
            issues:
              - id: 1
                severity: high
                confidence: Low
                locus: calc.py:4-7
                problem: Wrong.
                proposed_fix: FIX
            """;

    private static Refinement answer(Rig rig, String reply) throws InvalidReplyException {
        return new Reviewing(Loop.prepare(rig.fresh())).answer(reply);
    }

    static Stream<String> readable() {
        String fence = "|\n      Do this:\n      ```python\n      x = {\"verdict\": \"PASS\"}\n      ```";
        return Stream.of(
                JSON,
                YAML,
                "\uFEFF" + YAML.replace("\n", "\r\n"),
                "---\n" + YAML + "...\n",
                YAML.indent(4),
                "Here you go:\n```json\n" + JSON + "\n```\nAnything else? {smile}",
                "My verdict follows. " + JSON + " That is all.",
                "The code returns {\"ok\": true} or {\"a\": x}.\n\n" + JSON,
                "It returns:\n```js\n{ \"id\": user.id, ...rest }\n```\nSo:\n```json\n" + JSON + "\n```",
                "Summary: one fault.\n\n```yaml\n" + YAML + "```\n\nNote: that is all.",
                "I read it.\n" + YAML + "\nI hope that helps: good luck.",
                JSON + "\n\nOnce more:\n" + JSON,
                "```yaml\n" + YAML.replace("FIX", fence) + "```",
                "```yaml\n" + YAML.replace("FIX", "\"Do:\n```\nx\n```\n\"") + "```",
                YAML.replace("FIX", "\"\"\"Say \"no\":\nalways\"\"\""),
                YAML.replace("FIX", "'''it is: so'''"),
                YAML.replace("FIX", "|\n      x: \"\"\"a docstring\"\"\""),
                JSON.replace("\"Handle that case.\"", "\"\"\"Say \"no\".\"\"\""),
                JSON.replace("Handle that", "Handle\nthat").replace("}]", "},]"),
                "{axis: correctness, verdict: REVISE, issues: [{severity: HIGH, locus: 'calc.py:4-7', problem: Wrong.}]}");
    }

    @ParameterizedTest
    @MethodSource("readable")
    void readsAReplyAsModelsWriteIt(String reply) throws InvalidReplyException {
        assertThat(answer(new Rig(), reply).findings())
                .extracting(Finding::id, Finding::severity, Finding::locus, Finding::problem)
                .containsExactly(tuple("R1.correctness#1", Level.HIGH, new LineRange(4, 7), "Wrong."));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "src/calc.py:4-7",
                "calc.py:L4-L7",
                "calc.py:4–7",
                "calc.py#L4-L7",
                "src\\calc.py: 4 - 7",
                "4-7",
                "L4-7",
                "lines 4-7",
                "`calc.py:4-7`"
            })
    void readsALocusAsModelsWriteIt(String locus) throws InvalidReplyException {
        assertThat(answer(new Rig(), review(Axis.CORRECTNESS, issue(locus, "Wrong.")))
                        .findings()
                        .get(0)
                        .locus())
                .isEqualTo(new LineRange(4, 7));
    }

    static Stream<Arguments> invalid() {
        StringBuilder bomb = new StringBuilder("verdict: &a0 [x, x, x, x, x]\n");
        for (char c = 1; c < 10; c++) {
            bomb.append(
                    ("k" + (char) ('a' + c) + ": &a" + (int) c + " [" + ("*a" + (c - 1) + ", ").repeat(5) + "x]\n"));
        }
        return Stream.of(
                Arguments.of(JSON.replace("REVISE", "PASS"), "PASS but there are issues"),
                Arguments.of(pass(Axis.CORRECTNESS).replace("PASS", "REVISE"), "REVISE but there are no issues"),
                Arguments.of(pass(Axis.SECURITY), "must be correctness"),
                Arguments.of(JSON.replace("4-7", "4-61"), "lines run from 1 to 60"),
                Arguments.of(JSON.replace("calc.py", "other.py"), "must lie in src/calc.py"),
                Arguments.of(JSON.replace("calc.py:4-7", "the top"), "must be one place"),
                Arguments.of(
                        JSON.replace("\"severity\":\"HIGH\"", "\"severity\":\"FATAL\""), "one of HIGH, MEDIUM, LOW"),
                Arguments.of(JSON.substring(0, JSON.length() - 20), "not valid JSON"),
                Arguments.of(JSON + "\n" + pass(Axis.CORRECTNESS), "several objects"),
                Arguments.of(YAML + "verdict: PASS\n", "given twice"),
                Arguments.of("{\"verdict\": " + "[".repeat(5_000), "nested more than 20"),
                Arguments.of("verdict: &a [*a]", "nested more than 20"),
                Arguments.of(bomb.toString(), "more than 20000 values"),
                Arguments.of(" ".repeat(1_000_001), "longer than"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("invalid")
    void saysWhatIsWrong(String reply, String reason) {
        assertThatThrownBy(() -> answer(new Rig(), reply))
                .isInstanceOf(InvalidReplyException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void robustnessNeedsAllFourSubAxesOrAReason() throws InvalidReplyException {
        Rig rig = new Rig().only(Axis.ROBUSTNESS);
        String whole = pass(Axis.ROBUSTNESS);
        assertThat(answer(rig, whole).rounds().get(0).subAxes()).hasSize(4);
        assertThatThrownBy(() -> answer(rig, whole.replace("data_integrity", "other")))
                .hasMessage("sub_axes.data_integrity is missing.");
        assertThatThrownBy(() -> answer(rig, whole.replace(": the file keeps no state.", "")))
                .hasMessageContaining("without a reason");
    }

    @Test
    void codeInYamlStaysAsWrittenOrIsRefused() throws InvalidReplyException {
        Field edit = ReplyParser.parse("decisions:\n  old: 0x10\n  new: no\n", "decisions")
                .get("decisions");
        assertThat(edit.get("old").exactText() + " " + edit.get("new").exactText())
                .isEqualTo("0x10 no");
        for (String altered : new String[] {"x = 1  # why", "!done and x", "a\n    b"}) {
            assertThatThrownBy(() -> ReplyParser.parse("decisions:\n  new: " + altered + "\n", "decisions"))
                    .hasMessageContaining("double quotes");
        }
    }
}
