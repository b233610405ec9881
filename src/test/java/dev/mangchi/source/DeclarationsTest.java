package dev.mangchi.source;

import static dev.mangchi.source.Samples.file;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.source.Syntax.Coverage;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclarationsTest {
    /** Every {@code N} marks a change in a signature, a body or a value, and {@code ~} a line end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            A.java | public class A { @B(N) public int f(int aN) { return N; } int g(int aN) {} public int x = N; public void h() { N(); } } | public int f(int aN)
            A.java | public interface A { int f(int aN); private void g(int aN) {} enum E { P(1), QN } } class B { public int hN; } | int f(int aN) + QN
            A.java | public class AN { public void f() {} } | public class AN
            A.java | public class A extends BN { public void f() {} protected int xN = 1; } | public class A extends BN + protected int xN
            a.py   | X = N~@d(N)~def f(a, b=N) -> int:~  return N~def _g(aN): pass~class A:~  def __init__(self, aN): pass~  def h(self):~    def i(aN): pass | def f(a, b=N) -> int + def __init__(self, aN)
            a.py   | try:~  def f(aN): pass~except E:~  pass~if __name__ == "__main__":~  xN = 1 | def f(aN)
            a.js   | export function f(aN) {} function g(aN) {} export const h = (aN) => N, i = 1; export const j = N; | function f(aN) + const h = (aN) =>
            a.js   | function f(aN) {} function g(aN) {} module.exports = { f }; exports.h = function (aN) { N; }; | function f(aN) + exports.h = function (aN)
            a.ts   | export class A { constructor(private aN: B) {} private g(aN) {} #hN = 1; i() { N; } } export interface I { aN: string } export type T = BN; | constructor(private aN: B) + aN: string + type T = BN
            a.go   | package a~func F(aN int) {}~func g(aN int) {}~func (t T) H() { N() }~type T struct {~XN int~yN int~}~const K = N | func F(aN int) + XN int
            a.rs   | pub fn f(aN: A) {} fn g(aN: A) {} pub struct S { pub xN: A, yN: A } impl S { pub fn h(aN: A) {} fn i(aN: A) {} } pub trait T { fn j(aN: A); } | pub fn f(aN: A) + pub xN: A + pub fn h(aN: A) + fn j(aN: A)
            a.c    | int f(int aN) { return N; }~static int g(int aN) {}~int x = N;~#define K N~struct s { int yN; }; | int f(int aN) + int yN
            a.cpp  | namespace n { class A { int g(int aN); public: A() : x(N) {} int f(int aN) const; }; } namespace { int h(int aN); } | int f(int aN) const
            A.cs   | namespace M { public class A { public int F(int aN) => N; int G(int aN) {} public int P { get; } = N; public int X = N; } } | public int F(int aN)
            a.rb   | class A~def f(aN)~N~end~def h~N~end~private~def g(aN)~end~end | def f(aN)
            a.php  | <?php class A { function f($aN) { N; } private function g($aN) {} public $x = N; } | function f($aN)
            a.kt   | class A {~fun f(aN: Int) = N~private fun g(aN: Int) {}~val x = N~fun h() { N() }~} | fun f(aN: Int)
            a.sh   | fN() { a; }~_gN() { a; }~h() { N; } | fN()
            """)
    void onlyChangedPublicSignaturesAreFlagged(String path, String code, String lost) {
        SourceFile before = file(path, code.replace('~', '\n'));
        SourceFile after = file(path, code.replace('~', '\n').replace('N', 'Z'));

        assertThat(Syntax.coverage(before)).isEqualTo(Coverage.CHECKED);
        assertThat(Syntax.publicDeclarationsLost(before, after)).containsExactly(lost.split(" \\+ ", -1));
    }

    @Test
    void layoutOrderAndAdditionsAreNotLosses() {
        SourceFile before = file("a.py", "def f(a, b): pass\ndef g(): pass\n");
        SourceFile after =
                file("a.py", "def g(): pass\ndef h(): pass\ndef f(\n    a,  # first\n    b,\n):\n    pass\n");

        assertThat(Syntax.publicDeclarationsLost(before, after)).isEmpty();
        assertThat(Syntax.publicDeclarationsLost(after, file("a.py", "def g(): pass\n")))
                .containsExactly("def h()", "def f(a, b)");
    }

    @Test
    void aNameThatIsNoLongerExportedIsLost() {
        SourceFile before = file("a.js", "function f() {}\nfunction g() {}\nmodule.exports = { f, g };\n");

        assertThat(Syntax.publicDeclarationsLost(
                        before, file("a.js", before.shownText().replace(", g", ""))))
                .containsExactly("function g()");
    }

    @Test
    void aCommentAfterAnAnnotatedKotlinClassDoesNotLoseIt() {
        String text = "@Experimental\n@Since(\"1.8\")\npublic enum class Result {\n    SKIP,\n    STOP\n}\n";
        SourceFile before = file("a.kt", text);

        assertThat(Syntax.publicDeclarationsLost(before, file("a.kt", text + "\n// Checked.\n")))
                .isEmpty();
        assertThat(Syntax.publicDeclarationsLost(before, file("a.kt", text.replace("public", "private"))))
                .containsExactly("public enum class Result");
    }

    @Test
    void anOutlineHasSignaturesAndNoBodies() {
        SourceFile file = file("a.py", """
                import os
                LIMIT = 5
                class Cart:
                    @property
                    def total(self,
                              tax):
                        inner = 1
                        return inner
                """);

        assertThat(Syntax.outline(file)).isEqualTo(List.of(2, 3, 5, 6));
    }

    @Test
    void withoutAGrammarTheOutlineIsGuessed() {
        SourceFile file = file("a.lua", "-- Sums.\nlocal function sum(a)\n  return a\nend\nLIMIT = 5\n");

        assertThat(Syntax.outline(file)).isEqualTo(List.of(2, 5));
    }
}
