package dev.mangchi.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.loop.Context;
import dev.mangchi.loop.Loop;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.Transcript;
import dev.mangchi.loop.Usage;
import dev.mangchi.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayModelTest {
    private final List<Transcript> transcripts = new ArrayList<>();

    @Test
    void replaysARefinementAtNoCostEvenAfterItsFolderHasMoved(@TempDir Path directory) throws IOException {
        Refinement live;
        try (FakeModels server = FakeModels.start(Replies.oneFix("half.py:2", "n / 2", "n // 2"))) {
            live = refine(new ModelSetup(server.environment()).models());
        }
        Path folder = Files.createDirectory(directory.resolve("saved run"));
        for (Transcript transcript : transcripts) {
            Files.writeString(folder.resolve(transcript.name()), transcript.text());
        }
        Models replay = new ModelSetup(Map.of(), "replay:saved run", "replay:saved run/", directory).models();
        Files.move(folder, directory.resolve("earlier"));

        Refinement again = refine(replay);

        assertThat(again.status()).isEqualTo(Status.CONVERGED);
        assertThat(again.updated()).isEqualTo(live.updated()).isNotEqualTo(live.original());
        assertThat(again.calls())
                .hasSameSizeAs(live.calls())
                .allMatch(call -> call.usage().equals(Usage.NONE));
    }

    @Test
    void namesAReplyThatWasNeverSaved() {
        assertThat(Requests.failureOf(new ReplayModel("replay", name -> Optional.empty())))
                .hasMessageContaining("no saved reply round-2.codex.txt");
    }

    private Refinement refine(Models models) {
        SourceFile file = SourceFile.read("half.py", "def half(n):\n    return n / 2\n".getBytes(UTF_8));
        return new Loop(models, (refinement, saved) -> transcripts.addAll(saved), Observer.NONE)
                .run(Refinement.start("half-py", file, Context.NONE, Options.DEFAULT, models));
    }
}
