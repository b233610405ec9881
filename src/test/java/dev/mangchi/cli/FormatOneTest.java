package dev.mangchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.models.Replies;
import dev.mangchi.loop.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every release must open and resume this folder: the demo, gated each round and aborted in round 3. */
class FormatOneTest extends ProjectCase {
    private static final Path FIXTURE = Path.of("src/test/resources/fixtures/v1/folder");
    private static final String FOLDER = "docs/refinement/mangchi/src-auth-py/";

    @Test
    void opensAndResumes() throws IOException {
        for (String name : List.of("state.json", "context.json", "source-snapshot.py")) {
            project.write(FOLDER + name, Files.readString(FIXTURE.resolve(name)));
        }
        project.write("src/auth.py", project.read(FOLDER + "source-snapshot.py"));
        String old = "user_id = reset[0]";
        project.models.answer(asked -> asked.step() == Step.EDIT
                ? Replies.decisions(
                        Replies.accept("R2.security#2", old, old + "\n        self.logout_everywhere(user_id)"))
                : Replies.pass(asked.axis()));
        assertThat(project.run("status", "src/auth.py").expect(0).out()).contains("Only idle sessions expire");

        project.run("--continue", "src-auth-py", "--gate=true", "--apply=original")
                .expect(0);

        assertThat(project.calls()).containsExactly("edit 3 readability", "review 4 performance");
        assertThat(project.read("src/auth.py"))
                .contains("SET failed_logins = 0", "self.logout_everywhere(user_id)")
                .doesNotContain("'{email}'");
    }
}
