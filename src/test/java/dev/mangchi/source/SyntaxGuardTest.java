package dev.mangchi.source;

import static dev.mangchi.source.Samples.edit;
import static dev.mangchi.source.Samples.file;
import static dev.mangchi.source.Samples.guarded;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.kit.Tools;
import dev.mangchi.source.Syntax.Coverage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxGuardTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A.java | class A { int f() { return g(1); } }
            a.py   | def f(): return g(1)
            a.js   | const f = () => <b>{g(1)}</b>;
            a.ts   | const f = (x: number) => <number>g(1);
            a.tsx  | const f = (x: number) => <b>{g(1)}</b>;
            a.go   | package a; func f() int { return g(1) }
            a.rs   | fn f() -> i32 { g(1) }
            a.c    | int f(void) { return g(1); }
            a.h    | template <class T> class A { int f() const { return n::g(1); } };
            a.cpp  | auto f() -> int { return n::g(1); }
            A.cs   | class A { int F() => g(1); }
            a.rb   | def f; g(1); end
            a.php  | <?php function f() { return g(1); }
            a.kt   | fun f(): Int = g(1)
            a.sh   | f() { x=$(g 1); }
            """)
    void anEditThatBreaksTheSyntaxIsRefused(String path, String code) throws Exception {
        SourceFile file = file(path, code);

        assertThat(Syntax.coverage(file)).isEqualTo(Coverage.CHECKED);
        assertThat(guarded(file, edit("1)", "2)")).shownText()).contains("2)");
        assertThatThrownBy(() -> guarded(file, edit("1)", "1"))).hasMessageContaining("no longer does");
    }

    @Test
    void theRefusalShowsTheBrokenPlace() {
        SourceFile file = SourceFile.read("A.java", "\uFEFF// 😀\r\nclass A {\r\n  int a = 1;\r\n}".getBytes(UTF_16LE));

        assertThatThrownBy(() -> guarded(file, edit("1;", "1")))
                .hasMessageContainingAll("`;` is missing near line 3", "\n3|   int a = 1\n");
    }

    @Test
    void editsAreJudgedTogether() throws Exception {
        SourceFile file = file("a.js", "a();\nb();\n");

        assertThat(guarded(file, edit("a();", "if (x) { a();"), edit("b();", "b(); }"))
                        .lineCount())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if a:\nb()",
                "def f():\n# nothing\nb()",
                "a()\n    b()",
                "if a:\n        b()\n    c()",
                "def f():",
                "if a:\n\tb()\n        c()",
                "try:\n    a()\nb()",
                "def f():\n    try:\n        a()",
                "if a:\n    b()\nc()\nelse:\n    d()",
                "class A:\n    def f():\n    return 1"
            })
    void pythonsBlocksAreChecked(String code) {
        assertThatThrownBy(() -> guarded(file("a.py", "x = 1\n"), edit("x = 1", code)))
                .hasMessageContaining("no longer does");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x = {\n'a':\n        1,\n  }",
                "x = 1 + \\\n      2",
                "if a:  # why:\n\n  # odd\n    b()\n\nc()",
                "def f():\n    '''a:\nb ' \"(\n    '''\n    return '\\'#:'",
                "if a: b()\nelse: c()",
                "class A:\n    @property\n# note\n    def f(self): pass",
                "def f():\n    return (a.\n  b)",
                "x = f'{d['k']}:'",
                "try: a()\nexcept E: pass\nelse:\n\tb()\nfinally: c()",
                "match a:\n    case [1, _]:\n        pass"
            })
    void unusualButValidPythonPasses(String code) throws Exception {
        assertThat(guarded(file("a.py", "\f\ny = 1"), edit("y = 1", code)).shownText())
                .endsWith(code);
    }

    @Test
    void aFileThatCannotBeCheckedSaysWhyAndMayBeEdited() throws Exception {
        SourceFile broken = file("a.js", "f(1;\n");

        assertThat(Syntax.coverage(broken)).isEqualTo(Coverage.DID_NOT_PARSE_BEFORE);
        assertThat(guarded(broken, edit("1", "2")).shownText()).isEqualTo("f(2;\n");
        assertThat(Syntax.coverage(file("a.lua", "f(1\n"))).isEqualTo(Coverage.NO_GRAMMAR);
        assertThat(Syntax.coverage(file("run", "#!/usr/bin/env -S python3 -u\nf(1)\n")))
                .isEqualTo(Coverage.CHECKED);
    }

    @Test
    void bracketsAreStillCountedWhereMacrosDefeatTheParser() throws Exception {
        SourceFile file = file("a.c", "BEGIN_DECLS API(1) int EXPORT CALL f(void) NOTHROW { g(); } END_DECLS\n");

        assertThat(Syntax.coverage(file)).isEqualTo(Coverage.DID_NOT_PARSE_BEFORE);
        assertThat(guarded(file, edit("g();", "g('(', \"{\\\"\", 1'000); /* } */ // :)\n"))
                        .lineCount())
                .isEqualTo(2);
        assertThatThrownBy(() -> guarded(file, edit("g();", "if (x) { g();"))).hasMessageContaining("`{}` unbalanced");
    }

    @Test
    void theParserStopsAtItsTimeLimit() {
        assertThat(Parse.within(Duration.ZERO, file("a.js", "f(1);\n".repeat(5000)))
                        .flatMap(Parse::flaw))
                .contains(new Flaw(1, "the parser ran out of time"));
    }

    @Test
    void deepNestingDoesNotOverflowTheStack() {
        String nested =
                "namespace a {".repeat(5000) + "int f(int x = " + "(".repeat(5000) + "1" + ")".repeat(5000) + ");";

        assertThat(Syntax.outline(file("a.cpp", nested + "}".repeat(5000)))).containsExactly(1);
    }

    @Test
    void processesShareATemporaryFolderAndNeedNoHome(@TempDir Path temporary) throws Exception {
        for (Process process : List.of(probe(temporary), probe(temporary))) {
            assertThat(output(process)).isEqualTo("CHECKED [1]");
        }
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void aLibraryThatWillNotLoadIsNoGrammar(@TempDir Path temporary) throws Exception {
        assertThat(output(probe(temporary.resolve("missing")))).isEqualTo("NO_GRAMMAR [1]");
        assertThat(output(probe(temporary, "-Dos.arch=riscv64"))).isEqualTo("NO_GRAMMAR [1]");
    }

    private static Process probe(Path temporary, String... options) throws Exception {
        ProcessBuilder java = new ProcessBuilder(
                Tools.java().toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + temporary,
                "-Duser.home=" + temporary.resolve("no-home"));
        java.command().addAll(List.of(options));
        java.command().addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));
        java.environment().clear();
        return java.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    }

    private static String output(Process process) throws Exception {
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).isZero();
        return output;
    }

    static final class Probe {
        private Probe() {}

        public static void main(String[] args) {
            SourceFile file = file("a.py", "def f(): pass\n");
            System.out.print(Syntax.coverage(file) + " " + Syntax.outline(file));
        }
    }
}
