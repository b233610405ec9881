package dev.mangchi.cli;

import static dev.mangchi.cli.Project.CODE;
import static dev.mangchi.cli.Project.FILE;
import static dev.mangchi.cli.Project.FIXED;
import static dev.mangchi.cli.Project.SLUG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.models.Replies;
import dev.mangchi.loop.Step;
import dev.mangchi.loop.TerminationReason;
import org.junit.jupiter.api.Test;

class GateFlowTest extends ProjectCase {
    @Test
    void theEditorRepairsWhatTheGateReports() {
        project.write("check.sh", "grep -q 'or 1' src/calc.py || { echo ZeroDivision in mean; exit 1; }");
        project.models.answer(asked -> asked.is(Step.EDIT, 3)
                ? Replies.decisions(Replies.accept("R2.gate#1", "/ len(values)", "/ (len(values) or 1)"))
                : Project.oneFix().apply(asked));

        Result result =
                project.run(FILE, "--gate", ". ./check.sh", "--apply=original").expect(0);

        assertThat(project.models.requests())
                .filteredOn(asked -> asked.is(Step.EDIT, 3))
                .singleElement()
                .satisfies(asked -> assertThat(asked.prompt()).contains("ZeroDivision in mean"));
        assertThat(result.err()).contains("round 2, gate", "round 3, gate");
        assertThat(project.state().terminationReason()).isEqualTo(TerminationReason.GATE_PASSED);
        assertThat(project.read(FILE)).contains("or 1");
    }

    @Test
    void continueRemembersTheGate() {
        project.run(FILE, "--gate", "./check.sh", "--apply=original").expect(3);
        assertThat(project.state().terminationReason()).isEqualTo(TerminationReason.GATE_UNAVAILABLE);
        assertThat(project.write("check.sh", "#!/bin/sh\n").toFile().setExecutable(true))
                .isTrue();
        project.models.reset();

        project.run("--continue", SLUG).expect(0);

        assertThat(project.calls()).isEmpty();
        assertThat(project.read(FILE)).isEqualTo(FIXED);
    }

    @Test
    void aStopAppliesNothingThatTheGateHasNotPassed() {
        project.run(FILE, "--gate", "./missing.sh", "--apply=original").expect(3);

        assertThat(project.run("--stop", SLUG).expect(1).out()).contains("Not applied");
        assertThat(project.read(FILE)).isEqualTo(CODE);

        assertThat(project.run("apply", SLUG).expect(0).err()).contains("gate has not passed");
    }
}
