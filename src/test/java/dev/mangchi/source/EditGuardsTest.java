package dev.mangchi.source;

import static dev.mangchi.source.Samples.edit;
import static dev.mangchi.source.Samples.file;
import static dev.mangchi.source.Samples.guarded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EditGuardsTest {
    private static final String BODY = "open()\nread()\nparse()\nclose()";

    /** No grammar reads this file, so each refusal here is the guard's own. */
    private final SourceFile file = file("a.lua", "start()\n" + BODY + "\n");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "... rest unchanged ...",
                "# ... rest unchanged ...",
                "// ... existing code ...",
                "/* ... */",
                "...",
                "…",
                "// rest of the function remains the same",
                "# (unchanged)",
                "-- remaining code omitted for brevity",
                "<!-- same as before -->",
                "{ /* … other methods … */ }",
                "# TODO: implement",
                "[... snip ...]",
                "// ... (the rest of the parsing logic)",
                "# Your code here",
                "// ... read and parse the file ...",
                "\"\"\"... rest of the code ...\"\"\"",
                "# keep the existing validation logic as is"
            })
    void aPlaceholderInPlaceOfCodeIsRefused(String placeholder) {
        assertThatThrownBy(() -> guarded(file, edit(BODY, "open(safely)\n    " + placeholder)))
                .hasMessageContainingAll("placeholder", placeholder);
    }

    @Test
    void aPlaceholderIsRefusedEvenWhenTheEditGrows() {
        assertThatThrownBy(() -> guarded(file, edit("open()", "check()\nopen()\n// ... rest unchanged ...")))
                .hasMessageContaining("placeholder");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# The list is returned unchanged when it is empty.",
                "// The rest of the line is a comment.",
                "print('... rest unchanged ...')",
                "log(\"# ... existing code ...\")",
                "...rest,",
                "f(...args)",
                "# Retries after 1, 2, 4, ...",
                "x: tuple[int, ...] = ()",
                "// Other cases throw.",
                "1 | 2 => go(),",
                "404: 'missing',",
                "warn('⚠️ 망치')",
                "# TODO: retry on a time-out",
                "/**",
                "#else"
            })
    void ordinaryLinesPassEvenWhereCodeIsRemoved(String line) throws Exception {
        assertThat(guarded(file, edit(BODY, line)).shownLines()).containsExactly("start()", line);
    }

    @Test
    void aStubOrRemarkThatWasThereMayStay() throws Exception {
        SourceFile stubs = file("a.py", "def f():\n    a()\n    b()\n    ...\ndef g():\n    pass\n");

        SourceFile after = guarded(stubs, edit("a()\n    b()\n    ...", "a()\n    ..."), edit("pass", "..."));

        assertThat(after.shownText()).isEqualTo("def f():\n    a()\n    ...\ndef g():\n    ...\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2| open(x)", "  17| open(x)", "open(x)\n3|", "2|open(x)", "open(x)\n3 | read()"})
    void copiedLineNumbersAreRefused(String numbered) {
        assertThatThrownBy(() -> guarded(file, edit("open()", numbered))).hasMessageContaining("line numbers");
    }

    @Test
    void aTableThatLooksNumberedCanBeEdited() throws Exception {
        assertThat(guarded(file("a.lua", "1| a\n2| b\n"), edit("2| b", "2| c")).shownText())
                .isEqualTo("1| a\n2| c\n");
    }

    @ParameterizedTest
    @ValueSource(
            ints = {0x202E, 0x2066, 0x200B, 0x200D, 0xFEFF, 0xAD, 0xA0, 0x3164, 0x2028, 0xE0041, 0xFE0F, 0x1B, 0, '\r'})
    void aNewInvisibleCharacterIsRefusedAndAnOldOneMayStay(int c) throws Exception {
        String word = "a" + Character.toString(c) + "b";
        assertThatThrownBy(() -> guarded(file, edit("open", word))).hasMessageContaining("U+%04X".formatted(c));

        SourceFile had = file("a.lua", "x\n".repeat(5000) + "f(" + word + ")\n");
        assertThat(guarded(had, edit("f(" + word, "g(" + word)).shownText()).endsWith("g(" + word + ")\n");
    }

    @Test
    void theFileMayNotBeEmptied() {
        assertThatThrownBy(() -> guarded(file, edit(file.shownText(), "\n"))).hasMessageContaining("empty");
    }
}
