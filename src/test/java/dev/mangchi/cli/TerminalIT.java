package dev.mangchi.cli;

import static dev.mangchi.cli.Project.CODE;
import static dev.mangchi.cli.Project.FILE;
import static dev.mangchi.cli.Project.FIXED;
import static dev.mangchi.cli.Project.FOLDER;
import static dev.mangchi.cli.Project.SLUG;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.mangchi.kit.Tools;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.loop.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The packaged jar, as a terminal runs it. */
class TerminalIT extends ProjectCase {
    @Test
    void aloneInAFolderItRunsTheDemoAndARefinementWithoutQuarkusOrLogLines() throws Exception {
        Path empty = Files.createDirectory(temporary.resolve("empty"));
        Path jar = Files.copy(Tools.jar(), empty.resolve("mangchi.jar"));
        project.models.answer(Replies.oneFix("calc.py:2", "/ 2", "/ len(values)  # 평균"));

        assertThat(runWithoutQuarkus(jar, empty, "--help").out()).startsWith("Usage: mangchi");
        assertThat(runWithoutQuarkus(jar, empty, "--version").out()).matches("mangchi \\d+\\.\\d+\\.\\d+\\S*\n");
        assertThat(runWithoutQuarkus(jar, empty, "demo").out()).contains("saved", "+        self.logout_everywhere");
        assertThat(project.calls()).isEmpty();
        assertThat(empty.toFile().list()).containsExactly("mangchi.jar");

        Files.writeString(empty.resolve("calc.py"), CODE);
        Result refined = runWithoutQuarkus(jar, empty, "calc.py", "--gate=true", "--apply=original");

        assertThat(refined.err().lines()).allMatch(line -> line.matches("Reviewer: .*|\\[\\d+:\\d\\d] calc.py, .*"));
        assertThat(refined.out()).contains("평균");
        assertThat(Files.readString(empty.resolve("calc.py"))).contains("/ len(values)  # 평균");
    }

    @Test
    void badInputGetsOneSentenceAndLosesNothing() throws Exception {
        start("src/missing.py").finish().expectRefusal("There is no file src/missing.py");
        start(FILE, "--no-verfy").finish().expectRefusal("did you mean --no-verify?");
        start(FILE, "--only-axes=securty").finish().expectRefusal("did you mean security?");
        project.models.failNext(Fault.NO_CREDIT);
        project.run(FILE).expect(3);
        project.environment.remove("OPENAI_API_KEY");
        start("--continue", SLUG).finish().expectRefusal("OPENAI_API_KEY");
        project.write(FOLDER + "/state.json", "{\"schema_version\": 1, \"slu");
        Map<String, String> before = project.files();

        start("--continue", SLUG).finish().expectRefusal("state.json is damaged", "start again");

        assertThat(project.files()).isEqualTo(before);
    }

    @Test
    void aKilledRunAndAnInterruptedOneResumeWithoutPayingTwice() throws Exception {
        CountDownLatch never = new CountDownLatch(1);
        project.models.fail(asked -> asked.is(Step.EDIT, 1), 1, Fault.holdUntil(never));
        project.models.fail(asked -> asked.is(Step.REVIEW, 2), 1, Fault.holdUntil(never));
        Child killed = start(FILE, "--apply=original");
        awaitCalls(2);
        project.run("--continue", SLUG).expectRefusal("Another process");
        killed.process().destroyForcibly().waitFor();
        assertThat(project.run("status").out()).contains("interrupted", "--continue " + SLUG);

        Child interrupted = start("--continue", SLUG);
        awaitCalls(4);
        interrupted.process().destroy();
        assertThat(interrupted.finish().err()).contains("resume with: mangchi --continue " + SLUG);
        assertThat(project.read(FILE)).isEqualTo(CODE);
        start("--continue", FILE).finish().expect(0);

        assertThat(project.models.answered())
                .extracting(asked -> asked.label())
                .containsExactly("review 1 correctness", "edit 1 correctness", "review 2 security");
        assertThat(project.read(FILE)).isEqualTo(FIXED);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aKilledRunLeavesNoLibraryBehind() throws Exception {
        Path folder = Files.createDirectory(temporary.resolve("tmp"));
        project.models.fail(asked -> asked.is(Step.EDIT, 1), 1, Fault.holdUntil(new CountDownLatch(1)));
        List<String> command = Child.java(Tools.jar(), List.of("-Djava.io.tmpdir=" + folder), FILE);
        Child killed = Child.start(temporary, project.root, project.environment, command);
        awaitCalls(2);

        killed.process().destroyForcibly().waitFor();

        assertThat(project.read(FOLDER + "/state.json")).contains("\"syntax\": \"CHECKED\"");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void stopReachesAnotherProcessInItsGate() throws Exception {
        Path gating = temporary.resolve("gating");
        Child live = start(FILE, "--gate", "pwd > " + gating + "; /bin/sleep 600");
        await().atMost(Duration.ofMinutes(2)).until(() -> gating.toFile().length() > 0);

        project.run("--stop", FILE).expect(0);

        live.finish().expect(0);
        assertThat(project.read(FOLDER + "/state.json")).contains("user_stop");
        assertThat(Path.of(Files.readString(gating).strip())).doesNotExist();
    }

    @Test
    void aModuleOfPythonsLibraryDiffersByTheEditAlone() throws Exception {
        Tools.requireFullSuite();
        List<String> find = List.of("python3", "-c", "import configparser; print(configparser.__file__)");
        String found = Child.start(temporary, temporary, Map.of(), find)
                .finish()
                .expect(0)
                .out();
        String module = Files.readString(Path.of(found.strip()));
        String old = "MAX_INTERPOLATION_DEPTH = 10";
        String replacement = "MAX_INTERPOLATION_DEPTH = 20";
        assertThat(module.lines().count()).isBetween(1000L, 2000L);
        int line = module.lines().toList().indexOf(old) + 1;
        Path file = project.write("lib/configparser.py", module);
        project.models.answer(Replies.oneFix("configparser.py:" + line, old, replacement));

        start("lib/configparser.py", "--apply=original").finish().expect(0);

        assertThat(file).hasBinaryContent(module.replace(old, replacement).getBytes(UTF_8));
        assertThat(project.read("lib/configparser.py")).isNotEqualTo(module);
    }

    private Result runWithoutQuarkus(Path jar, Path directory, String... arguments) throws Exception {
        Path classes = temporary.resolve("classes.log");
        List<String> options = List.of("-Xlog:class+load:file=" + classes, "-Djava.io.tmpdir=" + temporary);
        Result result = Child.start(temporary, directory, project.environment, Child.java(jar, options, arguments))
                .finish()
                .expect(0);
        List<String> loaded = Files.readAllLines(classes);
        assertThat(loaded).anyMatch(entry -> entry.contains("dev.mangchi.Main"));
        assertThat(loaded.stream().filter(entry -> entry.contains("io.quarkus")))
                .isEmpty();
        return result;
    }

    private Child start(String... arguments) throws IOException {
        return Child.start(temporary, project.root, project.environment, Child.java(Tools.jar(), List.of(), arguments));
    }

    private void awaitCalls(int count) {
        await().atMost(Duration.ofMinutes(2)).until(() -> project.calls().size() == count);
    }
}
