package dev.mangchi.pullrequest;

import static dev.mangchi.pullrequest.Scripts.PATH;
import static dev.mangchi.pullrequest.Scripts.REPAIRED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Call;
import dev.mangchi.kit.github.CheckRun;
import dev.mangchi.kit.github.Fault;
import dev.mangchi.kit.github.Pull;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** A gated job that repairs its fix and applies it, with each of its writes, saves and model calls failing in turn. */
class FaultSweepTest {
    @TestFactory
    Stream<DynamicTest> everyFailureEndsWithOneCommitAndOneReview() {
        Stage clean = run(stage -> {}, 0);
        List<Call> writes = clean.github.calls().stream().filter(Call::isWrite).toList();
        assertThat(writes).hasSizeGreaterThan(10);
        List<DynamicTest> tests = new ArrayList<>();
        IntStream.range(0, writes.size()).forEach(n -> {
            tests.add(failingWrite("before " + writes.get(n), n, fault -> fault.fail(502)));
            tests.add(failingWrite("after " + writes.get(n), n, fault -> fault.failAfter(502)));
        });
        for (String call : clean.calls()) {
            tests.add(DynamicTest.dynamicTest(
                    "during " + call, () -> run(stage -> stage.during(call, FaultSweepTest::crash), 1)));
        }
        IntStream.rangeClosed(1, clean.host.saves)
                .forEach(n -> tests.add(DynamicTest.dynamicTest(
                        "after save " + n, () -> run(stage -> stage.host.crashAfterSave = n, 0))));
        return tests.stream();
    }

    @Test
    void aJobThatCanPushNothingStillEndsWithItsReview() {
        Stage stage = new Stage();
        stage.order("/mangchi");
        stage.github.fault("PUSH", "").always().fail(500);
        stage.giveUpAfterOneTry();
        assertThat(stage.review().body()).contains("1 fix", "record was not saved");
        assertThat(stage.check().isCompleted()).isTrue();
        stage.close();
    }

    @Test
    void aJobThatCanPostNoReviewSavesItsRecordAndSaysSo() {
        Stage stage = new Stage();
        stage.order("/mangchi");
        stage.github.fault("POST", "/reviews$").always().fail(500);
        stage.giveUpAfterOneTry();
        assertThat(stage.lastReply()).contains("It kept failing.", "[the record](");
        assertThat(stage.repo.paths(Stage.RECORDS)).contains(Stage.RECORD + "CONVERGED.md");
        assertThat(stage.check().isCompleted()).isTrue();
        stage.close();
    }

    private static DynamicTest failingWrite(String name, int n, Consumer<Fault> how) {
        return DynamicTest.dynamicTest(name, () -> {
            Fault[] fault = new Fault[1];
            run(
                    stage -> {
                        fault[0] = stage.github.fault(Call::isWrite).skip(n);
                        how.accept(fault[0]);
                    },
                    0);
            assertThat(fault[0].fired()).isEqualTo(1);
        });
    }

    private static void crash() {
        throw new Stage.Crash();
    }

    private static Stage run(Consumer<Stage> sabotage, int repliesLost) {
        Stage stage = new Stage();
        try {
            stage.repo.commit(
                    "alice", "main", "Configure", Map.of(".github/mangchi.yml", "gate: {trigger: draft-pr}\n"));
            GatedTest.setUpCiOnPullRequests(stage);
            String head = stage.pull.head();
            sabotage.accept(stage);
            stage.say("/mangchi --gate --apply=original");

            assertThat(stage.repo.commit(stage.pull.head()).parents()).containsExactly(head);
            assertThat(stage.repo.sha(Stage.BRANCH)).isEqualTo(stage.pull.head());
            assertThat(stage.repo.text(stage.pull.head(), PATH)).isEqualTo(REPAIRED);
            assertThat(stage.review().body())
                    .contains("Gate passed", "**Applied**")
                    .doesNotContain("has moved");
            assertThat(stage.repo.log(Stage.RECORDS)).hasSize(1);
            assertThat(stage.pull.botComments()).isEmpty();
            assertThat(stage.repo.pulls()).filteredOn(Pull::isOpen).containsExactly(stage.pull);
            assertThat(stage.repo.checks().named("mangchi / " + PATH))
                    .singleElement()
                    .matches(CheckRun::isCompleted);
            assertThat(stage.calls())
                    .hasSize((int) stage.calls().stream().distinct().count() + repliesLost);
            return stage;
        } finally {
            stage.close();
        }
    }
}
