package dev.mangchi.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Tools;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The baseline: {@code codex exec} and {@code claude -p} from npm, with an empty home and in an empty folder. */
final class StockClis {
    /** The request is the one that carried the prompt; any that the program makes besides are not charged to it. */
    record Call(double seconds, Asked request) {}

    private final FakeModels models;
    private final Path directory = Bench.newFolder();
    private final Map<String, String> environment;

    StockClis(FakeModels models) throws IOException {
        this.models = models;
        environment = Map.of(
                "HOME",
                Bench.newFolder().toString(),
                "TMPDIR",
                Bench.newFolder().toString(),
                // Holds node alone, which the codex package needs.
                "PATH",
                Path.of(System.getProperty("java.io.tmpdir"), "bin").toString(),
                "CODEX_API_KEY",
                FakeModels.OPENAI_KEY,
                "ANTHROPIC_API_KEY",
                FakeModels.ANTHROPIC_KEY,
                "ANTHROPIC_BASE_URL",
                models.url());
    }

    /** Sends the text of one of mangchi's calls through the program of the same vendor. */
    Call repeat(Asked ours) throws IOException, InterruptedException {
        List<String> command = ours.step().isReviewers()
                ? List.of(
                        Tools.npm(".bin/codex").toString(),
                        "exec",
                        "--skip-git-repo-check",
                        "--config=openai_base_url=\"" + models.url() + "/v1\"",
                        // Without a network, its telemetry would add five seconds of waiting to each call.
                        "--config=analytics.enabled=false",
                        "--config=otel.metrics_exporter=none",
                        "-")
                : List.of(Tools.npm(".bin/claude").toString(), "-p");
        int earlier = models.answered().size();
        Finished process = Finished.run(command, directory, environment, ours.prompt());
        assertThat(process.out()).as("the reply to %s", ours.label()).contains("\"" + firstField(ours) + "\"");
        Asked request = models.answered().stream()
                .skip(earlier)
                .filter(asked -> asked.prompt().contains(ours.prompt().strip()))
                .reduce((first, last) -> last)
                .orElseThrow();
        return new Call(process.seconds(), request);
    }

    private static String firstField(Asked call) {
        return switch (call.step()) {
            case REVIEW -> "issues";
            case EDIT -> "decisions";
            case VERIFY -> "verifications";
        };
    }
}
