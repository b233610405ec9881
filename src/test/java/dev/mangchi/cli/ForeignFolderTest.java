package dev.mangchi.cli;

import static dev.mangchi.cli.Project.CODE;
import static dev.mangchi.cli.Project.FILE;
import static dev.mangchi.cli.Project.FIXED;
import static dev.mangchi.cli.Project.FOLDER;
import static dev.mangchi.cli.Project.SLUG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.models.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.junit.jupiter.api.Test;

/** A refinement's folder that came with a clone or an archive is data, never a list of things to do. */
class ForeignFolderTest extends ProjectCase {
    private static final String SETTINGS = FOLDER + "/.local/settings.json";

    @Test
    void aCopiedGateIsAskedForAgainAndACopiedApplyIsDropped() {
        Path ran = temporary.resolve("ran");
        project.models.failNext(Fault.NO_CREDIT);
        project.run(FILE, "--gate", ": > " + ran, "--apply=original").expect(3);
        try (Project clone = new Project(temporary.resolve("clone"))) {
            project.files().forEach(clone::write);

            clone.run("--continue", SLUG).expectRefusal("--gate CMD again");
            assertThat(clone.run("--continue", SLUG, "--gate=true").expect(0).err())
                    .contains("not used");

            assertThat(ran).doesNotExist();
            assertThat(clone.read(FILE)).isEqualTo(CODE);
        }
    }

    @Test
    void aRewrittenModelCommandIsAskedForAgain() {
        project.run(FILE, "--reviewer=command:/bin/sh -c 'exit 1'").expect(3);
        project.run("--continue", SLUG).expect(3);
        project.write(SETTINGS, project.read(SETTINGS).replace("exit 1", ": > ran"));
        project.environment.remove("MANGCHI_REVIEWER");

        project.run("--continue", SLUG).expectRefusal("--reviewer again");
        project.run("--continue", SLUG, "--reviewer=openai").expect(0);

        assertThat(project.root.resolve("ran")).doesNotExist();
    }

    @Test
    void gitIgnoresTheSettingsAndTrackedOnesAreNotBelieved() throws IOException, GitAPIException {
        Files.delete(project.root.resolve(".git/HEAD"));
        project.models.failNext(Fault.NO_CREDIT);
        project.run(FILE, "--gate=true").expect(3);
        try (Git git = Git.init().setDirectory(project.root.toFile()).call()) {
            assertThat(git.status().call().getUntracked())
                    .contains(FOLDER + "/state.json")
                    .noneMatch(path -> path.contains(".local"));
            Files.delete(project.root.resolve(FOLDER + "/.local/.gitignore"));
            git.add().addFilepattern("docs").call();
        }

        project.run("--continue", SLUG).expectRefusal("--gate CMD again");
    }

    @Test
    void aStateCannotAimApplyOutOfTheRepositoryOrIntoGit() throws IOException {
        Path outside = Files.writeString(temporary.resolve("calc.py"), CODE);
        Files.createSymbolicLink(project.root.resolve("up"), temporary);
        project.write(".git/hooks/calc.py", CODE);
        project.run(FILE).expect(0);
        String state = project.read(FOLDER + "/state.json");

        Map.of(
                        outside.toString(),
                        "outside this repository",
                        "../calc.py",
                        "outside this repository",
                        "up/calc.py",
                        "outside this repository",
                        ".git/hooks/calc.py",
                        "Git's data")
                .forEach((path, words) -> {
                    project.write(FOLDER + "/state.json", state.replace('"' + FILE + '"', '"' + path + '"'));
                    project.run("apply", SLUG).expectRefusal(words);
                });

        assertThat(outside).hasContent(CODE);
        assertThat(project.read(".git/hooks/calc.py")).isEqualTo(CODE);
    }

    @Test
    void aLinkInTheFolderIsReplacedNotFollowed() throws IOException {
        Path outside = Files.writeString(temporary.resolve("precious"), "mine");
        project.models.failNext(Fault.NO_CREDIT);
        project.run(FILE).expect(3);
        Files.delete(project.root.resolve(FOLDER + "/updated.py"));
        Files.createSymbolicLink(project.root.resolve(FOLDER + "/updated.py"), outside);

        project.run("--continue", SLUG).expect(0);

        assertThat(outside).hasContent("mine");
        assertThat(project.read(FOLDER + "/updated.py")).isEqualTo(FIXED);
    }
}
