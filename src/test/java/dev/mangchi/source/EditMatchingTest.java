package dev.mangchi.source;

import static dev.mangchi.source.Samples.edit;
import static dev.mangchi.source.Samples.edited;
import static dev.mangchi.source.Samples.file;
import static dev.mangchi.source.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class EditMatchingTest {
    private final SourceFile file = file("a.c", "a();\nif (x) {\n\treturn;\n}\nif (x) {\n\treturn;\n}\nb(b);\n");

    @Test
    void anAmbiguousEditIsToldWhereItOccurs() {
        assertThatThrownBy(() -> file.locate(edit("return;", "")))
                .hasMessageContainingAll("occurs 2 times, on lines 3, 6", "set `line`");
        assertThatThrownBy(() -> file.locate(new Edit("return;", "", 4))).hasMessageContaining("None is on line 4");
        assertThatThrownBy(() -> file.locate(new Edit("b", "c", 8))).hasMessageContaining("Several are on line 8");
        assertThatThrownBy(() -> file("a.c", "aaa").locate(edit("aa", "b"))).hasMessageContaining("occurs 2 times");
    }

    @Test
    void anyLineOfAnOccurrencePicksIt() throws Exception {
        for (int line = 5; line <= 7; line++) {
            Patch patch = file.locate(new Edit("if (x) {\n\treturn;\n}\n", "", line));

            assertThat(patch).isEqualTo(Patch.of(25, 45, new byte[0]));
        }
    }

    @Test
    void aWrongLineDoesNotMatterWhenThereIsOneOccurrence() throws Exception {
        assertThat(file.locate(new Edit("a()", "c()", 99))).isEqualTo(file.locate(edit("a()", "c()")));
    }

    @Test
    void anEditThatMatchesNowhereIsToldWhy() {
        assertThatThrownBy(() -> file.locate(edit("    return;", ""))).hasMessageContaining("resembles lines 3, 6");
        assertThatThrownBy(() -> file.locate(edit("1| a();", ""))).hasMessageContaining("Leave out the line numbers");
        assertThatThrownBy(() -> file.locate(edit("z();", ""))).hasMessageContainingAll("z();", "does not occur");
        assertThatThrownBy(() -> file.locate(edit("", "z();"))).hasMessageContaining("To insert");
    }

    @Test
    void theSameChangeIsOnePatchHoweverManyLinesItQuotes() throws Exception {
        Patch wide = file.locate(edit("}\nb(b);\n", "}\nc();\n"));
        Patch narrow = file.locate(edit("b(b);\n", "c();\n"));

        assertThat(wide).isEqualTo(narrow);
        assertThat(text(file.patched(List.of(wide, narrow)))).endsWith("}\nc();\n");
    }

    @Test
    void twoRewritesOfOneExpressionAreNeverBlended() throws Exception {
        List<Patch> patches = List.of(file.locate(edit("a()", "a() + 1")), file.locate(edit("a()", "-a()")));

        assertThatIllegalArgumentException().isThrownBy(() -> file.patched(patches));
        assertThatIllegalArgumentException().isThrownBy(() -> file.patched(List.of(Patch.of(50, 99, new byte[0]))));
    }

    @Test
    void onlyLinesThatReallyChangeCount() throws Exception {
        String all = file.shownText();

        assertThat(changed(file, all, all.replace("a()", "c()").replace("b(b)", "d()")))
                .containsExactly("1", "8");
        assertThat(changed(file, all, all.replace("\t", "    ").replace("b(b)", "d()")))
                .containsExactly("8");
        assertThat(changed(file, all, all)).isEmpty();
        assertThat(changed(file, "b(b);", "\nb( b\n  ) ;  \n")).isEmpty();
        assertThat(changed(file, "a();\n", "")).containsExactly("1");
    }

    @Test
    void anInsertionCountsAtItsNeighbour() throws Exception {
        assertThat(changed(file, "a();", "a();\nz();")).containsExactly("1");
        assertThat(changed(file, "b(b);", "z();\nb(b);")).containsExactly("8");
        assertThat(changed(file, "b(b);\n", "b(b);\nz();\n")).containsExactly("8");
    }

    @Test
    void whiteSpaceCountsWhereItCarriesMeaning() throws Exception {
        for (String path : List.of("a.py", "a.yml", "Makefile", "a.hs")) {
            assertThat(changed(file(path, "a:\n  b\n  c\n"), "  c", "c")).containsExactly("3");
            assertThat(changed(file(path, "a:\n  b\n  c\n"), "  c", "\n  c  ")).isEmpty();
        }
        assertThat(changed(file("run", "#!/usr/bin/env python3\n  c\n"), "  c", "c"))
                .containsExactly("2");
        assertThat(changed(file("run", "#!/bin/sh\n  c\n"), "  c", "c")).isEmpty();
        assertThat(changed(file("a.js", "s.split(' ')\n"), "' '", "''")).containsExactly("1");
    }

    /** No clock is read: a quadratic pattern would simply never finish. */
    @Test
    void oneLineOfTwoMegabytesIsNoTrouble() throws Exception {
        for (String unit :
                List.of("a", " ", "sk-", "eyJ", "\\\"", "\r", "-----BEGIN PRIVATE KEY-----", "ghp_", "\\n")) {
            String line = unit.repeat((Admission.MOST_BYTES - 9) / unit.length());
            SourceFile huge = file("a.sql", "\n" + line + "; x;\n");
            String tail =
                    huge.shownText().substring(Math.max(0, huge.shownText().length() - 100_000));

            assertThat(changed(huge, tail, tail.replace("x;", "y;"))).isNotEmpty();
            assertThat(text(edited(huge, "x;", "y;")).equals("\n" + line + "; y;\n"))
                    .isTrue();
        }
    }

    private static List<String> changed(SourceFile file, String oldText, String newText) throws Exception {
        return file.linesChangedBy(file.locate(edit(oldText, newText))).stream()
                .map(LineRange::toString)
                .toList();
    }
}
