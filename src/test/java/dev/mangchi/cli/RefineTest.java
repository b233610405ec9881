package dev.mangchi.cli;

import static dev.mangchi.cli.Project.CODE;
import static dev.mangchi.cli.Project.FILE;
import static dev.mangchi.cli.Project.FIXED;
import static dev.mangchi.cli.Project.FOLDER;
import static dev.mangchi.cli.Project.SLUG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.store.Slugs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RefineTest extends ProjectCase {
    @Test
    void leavesTheTrailAndTheOriginalAndSaysWhatToTypeNext() {
        Result result = project.run(FILE).expect(0);

        assertThat(result.err().lines().findFirst().orElseThrow()).contains("openai", "anthropic");
        assertThat(result.err()).containsPattern("\\[\\d+:\\d\\d] src/calc.py, round 1, correctness: review");
        assertThat(result.out()).contains("+    return sum(values) / len(values)", "mangchi apply " + SLUG);
        assertThat(project.read(FILE)).isEqualTo(CODE);
        assertThat(project.read(FOLDER + "/source-snapshot.py")).isEqualTo(CODE);
        assertThat(project.read(FOLDER + "/updated.py")).isEqualTo(FIXED);
        for (String name :
                List.of("round-1.prompt.txt", "round-1.codex.txt", "round-1.md", "INDEX.md", "CONVERGED.md")) {
            assertThat(project.root.resolve(FOLDER).resolve(name)).isNotEmptyFile();
        }
        assertThat(project.files().toString()).doesNotContain(FakeModels.OPENAI_KEY, FakeModels.ANTHROPIC_KEY, ".tmp=");
    }

    @Test
    void jsonPrintsTheStateAndSarifGetsEveryFile() {
        project.write("other.py", CODE);
        project.models.answer(Replies.alwaysPass());

        Result result =
                project.run(FILE, "other.py", "--json", "--sarif", "found.json").expect(0);

        assertThat(result.out())
                .isEqualTo(project.read(FOLDER + "/state.json")
                        + project.read("docs/refinement/mangchi/other-py/state.json"));
        assertThat(project.read("found.json")).contains("2.1.0", FILE, "other.py");
        project.run(FILE, "--sarif", "found.json").expect(0);
    }

    @Test
    void theWorstStatusWinsAndAnAbortStopsNoOtherFile() {
        project.write("lib/calc.py", CODE);
        project.models.failNext(Fault.NO_CREDIT);

        project.run("lib/calc.py", FILE, "./" + FILE).expect(3);

        assertThat(project.read(FOLDER + "/updated.py")).isEqualTo(FIXED);
        assertThat(project.root.resolve(FOLDER + "/earlier-1")).doesNotExist();
    }

    @Test
    void startingAgainKeepsTheOldFilesAndCanReplayThem() {
        project.run(FILE).expect(0);
        String first = project.read(FOLDER + "/state.json");
        project.models.reset();

        project.run(FILE, "--reviewer=replay:" + FOLDER, "--editor=replay:" + FOLDER)
                .expect(0);
        assertThat(project.calls()).isEmpty();
        assertThat(project.read(FOLDER + "/updated.py")).isEqualTo(FIXED);
        project.models.answer(Replies.alwaysPass());
        project.run(FILE).expect(0);

        assertThat(project.read(FOLDER + "/earlier-1/state.json")).isEqualTo(first);
        assertThat(project.read(FOLDER + "/earlier-2/updated.py")).isEqualTo(FIXED);
        assertThat(project.read(FOLDER + "/updated.py")).isEqualTo(CODE);
        assertThat(project.root.resolve(FOLDER + "/round-1.claude.txt")).doesNotExist();
    }

    @Test
    void theLaterOfTwoPathsWithOneSlugGetsAHash() {
        project.write("src-calc.py", CODE);
        project.write("src_calc.py", CODE);
        project.models.answer(Replies.alwaysPass());

        project.run(FILE, "src-calc.py").expect(0);
        project.run("src_calc.py").expect(0);

        assertThat(new Workspace(project.root).folders())
                .extracting(Folder::slug)
                .containsExactlyInAnyOrder(SLUG, Slugs.hashed("src-calc.py"), Slugs.hashed("src_calc.py"));
        assertThat(project.run("status", "src_calc.py", "--json").out()).contains("\"path\": \"src_calc.py\"");
    }

    @Test
    void worksFromASubfolderAndFromOutsideTheRepository() throws IOException {
        assertThat(project.runIn(project.root.resolve("src"), "calc.py")
                        .expect(0)
                        .out())
                .contains("../" + FOLDER + "/CONVERGED.md");

        Path elsewhere = Files.createDirectory(temporary.resolve("elsewhere"));
        Result result = project.runIn(elsewhere, "../project/" + FILE).expect(0);

        assertThat(result.out()).contains("cd " + project.root + " && mangchi apply " + SLUG);
        assertThat(elsewhere).isEmptyDirectory();
    }

    @Test
    void outsideARepositoryTheFolderIsUnderTheWorkingDirectory() throws IOException {
        Path here = Files.createDirectory(temporary.resolve("here"));
        Path loose = Files.writeString(temporary.resolve("calc.py"), CODE);

        project.runIn(here, "../calc.py").expect(0);
        project.runIn(here, "apply", "../calc.py").expect(0);

        assertThat(here.resolve("docs/refinement/mangchi")).isNotEmptyDirectory();
        assertThat(loose).hasContent(FIXED);
    }

    @Test
    void aDryRunNeedsNoKeyAndWritesNothing() {
        project.environment.clear();
        Map<String, String> before = project.files();

        Result result = project.run(FILE, "--dry-run", "--start-axis=security").expect(0);

        assertThat(result.out())
                .contains("return sum(values) / 2", "round 1, security")
                .containsPattern("about [\\d,]+ tokens")
                .containsPattern("\\$\\d+\\.\\d\\d");
        assertThat(project.files()).isEqualTo(before);
        assertThat(project.root.resolve("docs")).doesNotExist();
        assertThat(project.run(FILE, "--dry-run", "--reviewer=openai:unheard-of")
                        .out())
                .contains("tokens")
                .doesNotContain("about $");
    }

    @Test
    void theContextCanBeTurnedOff() {
        project.write("AGENTS.md", "Prefer small functions.\n");

        assertThat(project.run(FILE, "--dry-run").out()).contains("Prefer small functions.");
        assertThat(project.run(FILE, "--dry-run", "--no-context").out()).doesNotContain("Prefer small");
        assertThat(project.run(FILE, "--dry-run", "--context-tokens=1").out()).doesNotContain("Prefer small");
    }

    @Test
    void warnsOfASmallFileAndOfANarrowSelection() {
        project.write("tiny.py", "x = 1\n");

        assertThat(project.run("tiny.py", "--dry-run", "--only-axes=design").err())
                .contains("under 80 lines", "leaves out correctness and security");
    }

    @Test
    void selfReviewNeedsTheFlagOrAYes() {
        project.environment.keySet().removeAll(List.of("OPENAI_API_KEY", "MANGCHI_REVIEWER"));
        project.run(FILE).expectRefusal("--allow-self-review");
        project.person = question -> Optional.of("");
        project.run(FILE).expectRefusal("--allow-self-review");
        assertThat(project.calls()).isEmpty();

        List<String> questions = new ArrayList<>();
        project.person = question -> {
            questions.add(question);
            return Optional.of("Y");
        };
        assertThat(project.run(FILE).expect(0).err()).startsWith("Self-review");
        assertThat(project.state().selfReview()).isTrue();
        project.run(FILE, "--allow-self-review").expect(0);
        project.write("auth.py", CODE);
        project.run("auth.py").expectRefusal("security code");
        project.run("auth.py", "--allow-self-review").expectRefusal("security code");
        assertThat(questions).singleElement().asString().contains("[y/N]");
    }

    @Test
    void doctorCallsEachModelOnce() {
        project.models.answer(asked -> "{\"ok\": true}");
        assertThat(project.run("doctor").expect(0).out()).hasLineCount(2).doesNotContain("FAILED");
        assertThat(project.models.requests()).hasSize(2);

        project.environment.remove("ANTHROPIC_API_KEY");
        assertThat(project.run("doctor").expect(2).out()).contains("ok ", "FAILED", "ANTHROPIC_API_KEY");
    }

    @Test
    void helpAndCompletionKnowTheFlags() {
        assertThat(project.run("--help").expect(0).out()).contains("--only-axes", "--gate-timeout", "doctor");
        assertThat(project.run("apply", "--help").expect(0).out()).startsWith("Usage: mangchi apply");
        assertThat(project.run().expect(2).out()).startsWith("Usage:");
        assertThat(project.run("completion", "zsh").expect(0).out())
                .contains("--only-axes", "robustness", "ZSH_VERSION");
    }

    @Test
    void aFormatterThatRewroteTheOldSnapshotDoesNotBlockANewStart() {
        project.run(FILE).expect(0);
        project.write(FOLDER + "/source-snapshot.py", "formatted = True\n");

        project.run(FILE).expect(0);

        assertThat(project.read(FOLDER + "/earlier-1/source-snapshot.py")).isEqualTo("formatted = True\n");
        assertThat(project.read(FOLDER + "/updated.py")).isEqualTo(FIXED);
    }
}
