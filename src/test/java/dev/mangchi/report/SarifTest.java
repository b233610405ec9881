package dev.mangchi.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SarifTest {
    private final LastPass pass = new LastPass(List.of());

    @Test
    void aWholeLog() {
        Expected.matches(
                "findings.sarif",
                Sarif.of(List.of(Stories.disputed()), "1.0.0", pass).replace("\r", ""));
    }

    @Test
    void leavesOutWhatWasDismissedOrRepairedAndEncodesPaths() throws IOException {
        Refinement odd = Stories.run(
                Stories.file("my app/한#.cob", "a = 1\n"), Options.DEFAULT, Replies.oneFix("한#.cob:1", "1", "2"));

        JsonNode run = new ObjectMapper()
                .readTree(Sarif.of(List.of(Stories.repaired(), odd), "1", pass))
                .at("/runs/0");

        assertThat(run.get("results").findValuesAsText("id"))
                .containsExactly("R1.correctness#1", "R2.security#1", "R1.correctness#1");
        assertThat(run.findValuesAsText("uri")).endsWith("my%20app/%ED%95%9C%23.cob");
        assertThat(run.at("/invocations/0/executionSuccessful").asBoolean()).isTrue();
    }
}
