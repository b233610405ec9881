package dev.mangchi.action;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.models.Fault;
import dev.mangchi.loop.Step;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Jobs share nothing but GitHub. */
class ActionResumeTest extends ActionCase {
    @Test
    void aLaterJobContinuesFromTheRecordsBranch() {
        models.failAlways(asked -> asked.step() == Step.EDIT, Fault.NO_CREDIT);
        Job first = job(COMMAND).run().expect(Ending.ABORTED);
        assertThat(first.summary()).contains("`/mangchi --continue src-price-py`");
        assertThat(Path.of(first.output("rationale_path"))).hasFileName("INDEX.md");

        models.clearFaults();
        job("/mangchi --continue").run().expect(Ending.CONVERGED);
        assertThat(repo.text(Shop.BRANCH, Shop.PATH)).isEqualTo(Shop.FIXED);
        assertThat(firstReviews()).isEqualTo(1);
    }

    @Test
    void aCancelledJobSavesItsRecordWithoutWaitingForTheModel() {
        holdTheEditor();
        Job first = job(COMMAND).start();
        awaitTheEditor();
        assertThat(repo.paths(Shop.RECORDS)).as("saved as it goes").contains(Shop.RECORD + "round-1.codex.txt");
        first.cancel().expect(Ending.ABORTED);

        assertThat(repo.text(Shop.RECORDS, Shop.RECORD + "state.json")).contains("interrupted");
        assertThat(first.summary()).contains("cancelled, or ran out of time", "--continue");
        assertThat(repo.checks().all()).allMatch(check -> check.isCompleted());
        job("/mangchi --continue").run().expect(Ending.CONVERGED);
        assertThat(firstReviews()).isEqualTo(1);
    }

    @Test
    void stopReachesAJobThatIsRunning() {
        holdTheEditor();
        Job running = job("/mangchi " + Shop.PATH).start();
        awaitTheEditor();
        job("/mangchi --stop").run();
        editorMayAnswer.countDown();

        running.finish().expect(Ending.CLOSED);
        assertThat(repo.text(Shop.RECORDS, Shop.RECORD + "state.json")).contains("user_stop");
        assertThat(models.requests()).hasSize(2);
        assertThat(pull.reviews()).hasSize(1);
        assertThat(repo.text(Shop.BRANCH, Shop.PATH))
                .as("the edit that was paid for")
                .isEqualTo(Shop.FIXED);
    }

    @Test
    void aSecondCommandDoesNotDoubleARunningRefinement() {
        holdTheEditor();
        Job running = job(COMMAND).start();
        awaitTheEditor();
        job(COMMAND).run().expect(Ending.REFUSED);
        job("/mangchi --continue").run().expect(Ending.CONVERGED);
        editorMayAnswer.countDown();

        assertThat(running.finish().output("review_url"))
                .as("it was taken over")
                .isEmpty();
        assertThat(repo.text(Shop.RECORDS, Shop.RECORD + "state.json")).contains("converged");
        assertThat(firstReviews()).isEqualTo(1);
        assertThat(pull.reviews()).hasSize(1);
    }
}
