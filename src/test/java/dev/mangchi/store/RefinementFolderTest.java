package dev.mangchi.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.kit.models.Replies;
import dev.mangchi.kit.models.ScriptedModel;
import dev.mangchi.loop.Context;
import dev.mangchi.loop.Loop;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import dev.mangchi.source.SourceFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefinementFolderTest {
    private static final List<Refinement> saved = new ArrayList<>();
    private final Map<String, byte[]> files = new HashMap<>(RefinementFolder.files(saved.get(saved.size() - 1)));

    @BeforeAll
    static void refine() {
        Models models = new ScriptedModel(Replies.oneFix("a.py:1", "x = 1", "x = '한😀'")).models();
        Context context = new Context(List.of(new Context.Piece(Context.Kind.GUIDANCE, "AGENTS.md", "Be brief.")), 500);
        SourceFile file = SourceFile.read("a.py", "x = 1\r\ny = 2".getBytes(UTF_8));
        saved.add(Refinement.start("a-py", file, context, Options.DEFAULT, models));
        new Loop(models, (refinement, transcripts) -> saved.add(refinement), Observer.NONE).run(saved.get(0));
    }

    @Test
    void everySavedStateComesBackEqualWithoutTheUpdatedFile() {
        assertThat(saved).hasSizeGreaterThan(3).allSatisfy(refinement -> {
            files.putAll(RefinementFolder.files(refinement));
            assertThat(files.remove("updated.py"))
                    .isEqualTo(refinement.updated().bytes());
            assertThat(read()).isEqualTo(refinement);
        });
    }

    @Test
    void theStateHasThePublishedFields() {
        assertThat(new String(files.get("state.json"), UTF_8))
                .startsWith("{\n  \"schema_version\": 1,\n  \"slug\": \"a-py\",\n  \"path\": \"a.py\",\n")
                .contains("\"status\": \"converged\"", "\"termination_reason\": \"two_verified_rounds\"")
                .contains(
                        "\"forced_accept_count\": 0",
                        "\"n\": 1",
                        "\"axis\": \"correctness\"",
                        "\"verdict\": \"REVISE\"")
                .contains("\"id\": \"R1.correctness#1\"", "\"status\": \"FIXED\"")
                .doesNotContain("Be brief", "y = 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (?s).*                   | ''                          | not one complete JSON object
            (?s)"findings".*         | ''                          | not one complete JSON object
            "slug"                   | "path"                      | not one complete JSON object
            "schema_version"         | "version"                   | no schema_version
            "self_review"            | "other"                     | self_review is missing
            "syntax"                 | "other"                     | syntax is missing
            "problem": "[^"]*"       | "problem": null             | findings[0].problem is missing
            "cautions": \\[]         | "cautions": [null]          | cautions[0] is missing
            "FIXED"                  | "MENDED"                    | findings[0].status has an unknown value
            "n": 1                   | "n": "1"                    | rounds[0].n has the wrong kind
            "n": 1                   | "n": 4294967297             | rounds[0].n has the wrong kind
            "n": 1                   | "n": 6                      | not numbered
            "first": 1               | "first": 0                  | impossible values
            "phase": "conclude"      | "phase": "review"           | cursor.round does not match
            "locus": \\{[^}]*}       | "locus": null               | lacks its axis or its locus
            "FIXED"                  | "OPEN"                      | converged with an open finding
            "converged"              | "running"                   | disagree
            "a-py"                   | "../a"                      | not a slug
            "input": \\d+            | "input": -1                 | negative
            "end": \\d+              | "end": 9999                 | do not fit
            "base64": "              | "base64": "!                | do not fit
            "updated_sha256": "      | "updated_sha256": "0        | updated_sha256
            """)
    void damageIsNamedWithACure(String pattern, String replacement, String fault) {
        files.compute(
                "state.json",
                (name, json) -> new String(json, UTF_8)
                        .replaceFirst(pattern, replacement)
                        .getBytes(UTF_8));

        assertThatThrownBy(this::read)
                .isInstanceOf(DamagedFileException.class)
                .hasMessageContainingAll("state.json is damaged", fault, "start again");
    }

    @Test
    void aChangedOrMissingCompanionIsNamed() {
        files.put("source-snapshot.py", "x = 1\ny = 2".getBytes(UTF_8));
        assertThatThrownBy(this::read).hasMessageStartingWith("source-snapshot.py is damaged");
        files.remove("context.json");
        assertThatThrownBy(this::read).hasMessageStartingWith("context.json is damaged (it is missing)");
    }

    @Test
    void inputIsBounded() {
        files.put("state.json", ("{\"a\":" + "[".repeat(100_000)).getBytes(UTF_8));
        assertThatThrownBy(this::read).isInstanceOf(DamagedFileException.class);
        files.put("state.json", new byte[VersionedJson.MOST_BYTES + 1]);
        assertThatThrownBy(this::read).hasMessageContaining("over 32 MB");
    }

    @ParameterizedTest
    @CsvSource({"a/b.test.ts, updated.ts", "Makefile, updated.txt", "home/.bashrc, updated.txt", "v1.2/run, updated.txt"
    })
    void theUpdatedFileKeepsTheExtension(String path, String name) {
        assertThat(RefinementFolder.updatedName(path)).isEqualTo(name);
    }

    private Refinement read() {
        return RefinementFolder.read(name -> Optional.ofNullable(files.get(name)));
    }
}
