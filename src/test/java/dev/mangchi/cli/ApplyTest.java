package dev.mangchi.cli;

import static dev.mangchi.cli.Project.CODE;
import static dev.mangchi.cli.Project.FILE;
import static dev.mangchi.cli.Project.FIXED;
import static dev.mangchi.cli.Project.FOLDER;
import static dev.mangchi.cli.Project.SLUG;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.models.Replies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;

class ApplyTest extends ProjectCase {
    @Test
    void keepsBytesModeAndLinkAndCanBeRepeated() throws IOException {
        Path file = project.root.resolve(FILE);
        Files.write(file, (CODE.replace("\n", "\r\n") + "# café").getBytes(ISO_8859_1));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-x---"));
        Path link = Files.createSymbolicLink(project.root.resolve("alias.py"), Path.of(FILE));
        project.run("alias.py").expect(0);
        assertThat(project.run("status").out()).contains("mangchi apply " + SLUG);

        assertThat(project.run("apply", "alias.py").expect(0).out()).contains("Applied");
        assertThat(project.run("apply").expect(0).out()).contains("already");

        assertThat(file).hasBinaryContent((FIXED.replace("\n", "\r\n") + "# café").getBytes(ISO_8859_1));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rwxr-x---");
        assertThat(link).isSymbolicLink();
        assertThat(file.getParent().toFile().list()).containsExactly("calc.py");
        assertThat(project.run("status").out()).contains("has the change");
    }

    @Test
    void mergesWithLaterWorkOnce() {
        project.run(FILE).expect(0);
        project.write(FILE, CODE + "LATER = 1\n");

        assertThat(project.run("apply", SLUG).expect(0).out()).contains("merged");
        assertThat(project.run("apply", SLUG).expect(0).out()).contains("already");

        assertThat(project.read(FILE)).isEqualTo(FIXED + "LATER = 1\n");
    }

    @Test
    void aConflictLeavesTheFileAlone() {
        String mine = CODE.replace("/ 2", "/ 3");
        project.models.answer(asked -> {
            project.write(FILE, mine);
            return Project.oneFix().apply(asked);
        });

        assertThat(project.run(FILE, "--apply=original").expect(1).out()).contains("left alone");
        project.run("apply", SLUG).expectRefusal("left alone", FOLDER + "/updated.py");

        assertThat(project.read(FILE)).isEqualTo(mine);
    }

    @Test
    void aDeletedFileIsNotBroughtBack() throws IOException {
        project.run(FILE).expect(0);
        Files.delete(project.root.resolve(FILE));

        project.run("apply", FILE).expectRefusal("is gone");
    }

    @Test
    void aHandEditedResultIsNeitherAppliedNorIgnored() {
        project.run(FILE).expect(0);
        project.write(FOLDER + "/updated.py", FIXED + "# mine\n");

        project.run("apply", SLUG).expectRefusal("edited outside mangchi");

        assertThat(project.read(FILE)).isEqualTo(CODE);
    }

    @Test
    void saysWhenThereIsNothingToApply() {
        project.models.answer(Replies.alwaysPass());
        project.run(FILE, "--apply=original").expect(0);

        assertThat(project.run("apply", SLUG).expect(0).out()).contains("nothing to apply");
    }
}
