package dev.mangchi.cli;

import static dev.mangchi.cli.Project.CODE;
import static dev.mangchi.cli.Project.DISPUTED;
import static dev.mangchi.cli.Project.FILE;
import static dev.mangchi.cli.Project.FIXED;
import static dev.mangchi.cli.Project.FOLDER;
import static dev.mangchi.cli.Project.SLUG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.mangchi.kit.models.Fault;
import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Step;
import dev.mangchi.loop.TerminationReason;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class ContinueTest extends ProjectCase {
    @Test
    void resumesWithTheSameModelsAndAppliesOnlyAtTheEnd() {
        project.models.fail(asked -> asked.is(Step.REVIEW, 2), 1, Fault.NO_CREDIT);
        Result aborted = project.run(FILE, "--apply=original", "--reviewer=openai:chosen")
                .expect(3);
        assertThat(aborted.out()).contains("mangchi --continue " + SLUG);
        assertThat(project.read(FILE)).isEqualTo(CODE);
        assertThat(project.root.resolve(FOLDER + "/CONVERGED.md")).doesNotExist();
        assertThat(project.run("status").out()).contains("model_unavailable", "--continue " + SLUG);
        project.models.reset();

        Result resumed = project.runIn(project.root.resolve("src"), "--continue", "calc.py")
                .expect(0);

        assertThat(resumed.err()).startsWith("Reviewer: openai:chosen");
        assertThat(project.calls()).containsExactly("review 2 security");
        assertThat(project.read(FILE)).isEqualTo(FIXED);
        project.run("--continue", SLUG).expectRefusal("already ended");
    }

    @Test
    void aVariableChangedSinceTheStartBeatsTheRememberedModel() {
        project.models.failNext(Fault.RETIRED_MODEL);
        project.run(FILE, "--reviewer=openai:retired").expect(3);
        project.environment.put("MANGCHI_REVIEWER", "openai:current");

        assertThat(project.run("--continue").expect(0).err()).startsWith("Reviewer: openai:current");
    }

    @Test
    void aRulingSettlesADispute() {
        project.models.answer(Project.dispute());
        assertThat(project.run(FILE).expect(3).out()).contains("There are always two", "Nothing says so");
        project.run("--continue", SLUG, "--dismiss", "R9.design#1").expectRefusal(DISPUTED);

        project.run("--continue", SLUG, "--dismiss", DISPUTED).expect(0);

        assertThat(project.state().findings(Finding.State.DISMISSED)).hasSize(1);
    }

    @Test
    void stoppingWithAnOpenFindingGivesStatusOne() {
        project.models.answer(Project.dispute());
        project.run(FILE).expect(3);
        project.environment.clear();

        project.run("--stop", FOLDER).expect(1);

        assertThat(project.state().terminationReason()).isEqualTo(TerminationReason.USER_STOP);
        assertThat(project.read(FOLDER + "/CONVERGED.md")).contains("Divides by two");
        assertThat(project.run("--stop", SLUG).expect(1).err()).contains("already ended");
    }

    @Test
    void aLiveRunRefusesASecondAndStopsWithItsReplySaved() {
        CountDownLatch release = new CountDownLatch(1);
        project.models.fail(asked -> asked.is(Step.EDIT, 1), 1, Fault.holdUntil(release));
        CompletableFuture<Result> live = inBackground(FILE);
        await().atMost(Duration.ofMinutes(2)).until(() -> project.calls().size() == 2);

        project.run(FILE).expectRefusal("Another process");
        project.run("--continue", SLUG).expectRefusal("Another process");
        project.run("apply", SLUG).expectRefusal("Another process");
        assertThat(project.run("status").out()).contains("Another process is running it");
        CompletableFuture<Result> stop = inBackground("--stop", SLUG);
        await().atMost(Duration.ofMinutes(2)).until(() -> Files.exists(project.root.resolve(FOLDER + "/.local/stop")));
        release.countDown();

        live.join().expect(0);
        stop.join().expect(0);
        assertThat(project.state().terminationReason()).isEqualTo(TerminationReason.USER_STOP);
        assertThat(project.read(FOLDER + "/updated.py")).isEqualTo(FIXED);
        assertThat(project.calls()).hasSize(2);
        project.run(FILE).expect(0);
        assertThat(project.state().terminationReason()).isNotEqualTo(TerminationReason.USER_STOP);
    }

    @Test
    void aHandEditedResultIsKeptAndAStaleOneIsNot() {
        project.models.fail(asked -> asked.is(Step.REVIEW, 2), 2, Fault.NO_CREDIT);
        project.run(FILE).expect(3);
        project.write(FOLDER + "/updated.py", CODE);
        assertThat(project.run("--continue").expect(3).err()).doesNotContain("edited");
        project.write(FOLDER + "/updated.py", FIXED + "# mine\n");

        assertThat(project.run("--continue").expect(0).err()).contains("edited-1.updated.py");

        assertThat(project.read(FOLDER + "/edited-1.updated.py")).endsWith("# mine\n");
        assertThat(project.read(FOLDER + "/updated.py")).isEqualTo(FIXED);
    }

    @Test
    void filesLostToACrashAfterTheLastSaveAreWrittenAgain() throws IOException {
        project.run(FILE).expect(0);
        Files.delete(project.root.resolve(FOLDER + "/updated.py"));
        Files.delete(project.root.resolve(FOLDER + "/CONVERGED.md"));

        project.run("--continue", SLUG).expectRefusal("already ended");

        assertThat(project.read(FOLDER + "/updated.py")).isEqualTo(FIXED);
        assertThat(project.root.resolve(FOLDER + "/CONVERGED.md")).isNotEmptyFile();
    }

    private CompletableFuture<Result> inBackground(String... arguments) {
        return CompletableFuture.supplyAsync(() -> project.run(arguments), task -> new Thread(task).start());
    }
}
