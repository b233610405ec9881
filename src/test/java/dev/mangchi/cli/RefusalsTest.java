package dev.mangchi.cli;

import static dev.mangchi.cli.Project.CODE;
import static dev.mangchi.cli.Project.FILE;
import static dev.mangchi.cli.Project.FOLDER;
import static dev.mangchi.cli.Project.SLUG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.models.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest extends ProjectCase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            src/clac.py                              | did you mean src/calc.py?
            src/calc.py nothing/here.py              | There is no file nothing/here.py
            statsu                                   | did you mean 'mangchi status'?
            src                                      | is a folder
            /dev/null                                | not a regular file
            @args.txt                                | There is no file @args.txt
            .git/HEAD                                | belongs to Git
            src/calc.py notes.md                     | prose
            src/calc.py empty.py                     | empty
            src/calc.py binary.py                    | binary
            src/calc.py long.py                      | --force
            src/calc.py --only-axis=security         | did you mean --only-axes?
            src/calc.py --only-axes=secuirty         | did you mean security?
            src/calc.py --dry                        | did you mean --dry-run?
            src/calc.py --gate                       | --gate needs a value
            src/calc.py --gate=                      | --gate needs a command
            src/calc.py --gate-every-round           | needs a gate
            src/calc.py --gate=x --gate-timeout=soon | 90s, 10m or 1h
            src/calc.py --apply=yes                  | --apply=original
            src/calc.py --context-tokens=many        | whole number
            src/calc.py --context-tokens=-1          | 0 to 100000
            src/calc.py --reviewer=opnai             | openai
            src/calc.py --accept=R1.correctness#1    | add --continue
            src/calc.py --sarif=no/such/folder.sarif | --sarif cannot write
            --sarif src/calc.py long.py              | would overwrite src/calc.py
            src/calc.py --dry-run --json             | --dry-run has no result
            src/calc.py status                       | write ./status
            --force                                  | No file is named
            --continue a --stop a                    | contradict
            --continue                               | no unfinished refinement
            --continue ../../x                       | There is no refinement
            --stop src/calc.py                       | There is no refinement
            apply src-calc-py                        | There is no refinement
            completion fish                          | bash or zsh
            """)
    void comesInOneSentenceBeforeAnyCallOrWrite(String line, String words) {
        project.write("args.txt", FILE);
        project.write("notes.md", "# Notes\n");
        project.write("empty.py", "");
        project.write("binary.py", "\0\1\2\0");
        project.write("long.py", "x = 1\n".repeat(2001));
        Map<String, String> before = project.files();

        project.run(line.split(" ")).expectRefusal(words);

        assertThat(project.calls()).isEmpty();
        assertThat(project.files()).isEqualTo(before);
    }

    @Test
    void aMissingKeyIsNamed() {
        project.environment.remove("ANTHROPIC_API_KEY");
        project.run(FILE).expectRefusal("ANTHROPIC_API_KEY");
        project.environment.clear();
        project.run(FILE).expectRefusal("OPENAI_API_KEY", "ANTHROPIC_API_KEY");
        assertThat(project.root.resolve("docs")).doesNotExist();
    }

    @Test
    void aFolderThatCannotBeWrittenIsRefusedBeforeTheFirstFileIsRefined() {
        project.write("other.py", CODE);
        project.write("docs/refinement/mangchi/other-py", "in the way");

        project.run(FILE, "other.py").expectRefusal("other-py cannot be written");

        assertThat(project.calls()).isEmpty();
        project.run(FILE).expect(0);
    }

    @Test
    void noLinkLeadsOutOfTheRepository() throws IOException {
        Path outside = Files.createDirectory(temporary.resolve("outside"));
        Files.createSymbolicLink(project.root.resolve("link.py"), Files.writeString(temporary.resolve("own.py"), CODE));
        Files.createSymbolicLink(project.root.resolve("docs"), outside);

        project.run("link.py").expectRefusal("symbolic link", "own.py");
        project.run(FILE).expectRefusal("symbolic link");

        assertThat(outside).isEmptyDirectory();
    }

    @Test
    void anUnfinishedRefinementIsNotOverwritten() {
        project.models.failNext(Fault.NO_CREDIT);
        project.run(FILE).expect(3);

        project.run(FILE).expectRefusal("--continue " + SLUG, "--stop " + SLUG);
        project.run("--continue", SLUG, "--only-axes=design").expectRefusal("--only-axes is for a new refinement");
        project.run("--continue", SLUG, "--gate=true").expectRefusal("began without a gate");
        project.run("--continue", "src-clac-py").expectRefusal("did you mean " + SLUG);
    }

    @ParameterizedTest
    @CsvSource({
        "'\"rounds\"', '\"rounds', is damaged",
        "'\"schema_version\": 1', '\"schema_version\": 2', newer release"
    })
    void aDamagedOrNewerStateIsLeftUntouched(String old, String replacement, String words) {
        project.run(FILE).expect(0);
        project.write(
                FOLDER + "/state.json", project.read(FOLDER + "/state.json").replace(old, replacement));
        Map<String, String> before = project.files();

        for (String line : new String[] {FILE, "--continue " + SLUG, "--stop " + FILE, "apply " + SLUG, "status"}) {
            project.run(line.split(" ")).expectRefusal(FOLDER + "/state.json", words);
        }

        assertThat(project.files()).isEqualTo(before);
    }

    @Test
    void aBareApplyIsNamedThoughItSwallowedTheFile() {
        project.run("--apply", FILE).expectRefusal("write --apply=original");
    }
}
