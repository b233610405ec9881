package dev.mangchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Tools;
import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Turn;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DemoTest extends ProjectCase {
    /** Prints whether each of the three bugs that the reviewer reports is there. */
    private static final String PROBE = """
            import sqlite3
            from src import auth
            def works(action, *arguments):
                try:
                    return action(*arguments) is not None
                except auth.AuthError:
                    return False
            a = auth.Accounts(sqlite3.connect(":memory:", isolation_level=None))
            me, password = "buyer@example.com", "correct horse"
            a.register(me, password)
            session = a.login(me, password)
            for attempt in ["typo"] * 4 + [password, "typo"]:
                works(a.login, me, attempt)
            locked = not works(a.login, me, password)
            injected = works(a.request_reset, "\\"'OR(id=1)--\\"@evil.example")
            a.reset_password(a.request_reset(me), "battery staple")
            print(locked, injected, works(a.authenticate, session))
            """;

    private Result demo;
    private Path root;

    @BeforeEach
    void runDemo() {
        project.environment.clear();
        project.environment.put("TMPDIR", temporary.toString());
        demo = project.run("demo").expect(0);
        root = temporary.resolve(temporary.toFile().list((folder, name) -> name.startsWith("mangchi-demo"))[0]);
    }

    @Test
    void showsAFixARejectionUpheldAndOneOverturned() {
        Refinement refinement = new Workspace(root).folder("src-auth-py").read();

        assertThat(demo.out()).contains("saved", "model-written");
        assertThat(refinement.original().lineCount()).isGreaterThanOrEqualTo(100);
        assertThat(refinement.calls()).allMatch(call -> call.valid());
        assertThat(refinement.findings())
                .extracting(finding -> finding.turns().stream().map(Turn::kind).toList())
                .containsExactly(
                        List.of(Turn.Kind.ACCEPT),
                        List.of(Turn.Kind.REJECT, Turn.Kind.AGREE),
                        List.of(Turn.Kind.ACCEPT),
                        List.of(Turn.Kind.REJECT, Turn.Kind.DISAGREE, Turn.Kind.ACCEPT));
        assertThat(refinement.findings(Finding.State.FIXED)).hasSize(3);
    }

    @Test
    void itsBugsAreRealAndItsFixesWork() throws Exception {
        Tools.requireFullSuite();
        Files.writeString(root.resolve("probe.py"), PROBE);
        assertThat(python("probe.py").out()).isEqualTo("True True True\n");

        project.runIn(root, "apply", "src-auth-py").expect(0);

        assertThat(python("probe.py").out()).isEqualTo("False False False\n");
        assertThat(python("-m unittest discover -s tests").err()).contains("Ran 4 tests");
    }

    private Result python(String arguments) throws Exception {
        return Child.start(temporary, root, Map.of(), List.of(("python3 -B " + arguments).split(" ")))
                .finish()
                .expect(0);
    }
}
