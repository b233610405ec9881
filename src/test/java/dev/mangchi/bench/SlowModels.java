package dev.mangchi.bench;

import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** The whole process of a five-round refinement, against the calls that must wait for one another. */
final class SlowModels {
    /** Each review and each edit, and the last verification; the others can run beside the next review. */
    private static final int CHAIN = 2 * Workload.ROUNDS + 1;

    private SlowModels() {}

    static List<Row> measure(Bench bench) throws IOException, InterruptedException {
        int millis = bench.scale(2000, 200);
        try (FakeModels models = FakeModels.start(Workload::fixing)) {
            // The launcher makes its archive at the first start.
            TerminalRun.of(models, 200);
            models.failAlways(asked -> true, Fault.delay(Duration.ofMillis(millis)));
            double seconds = TerminalRun.of(models, 2000).process().seconds();
            double chain = CHAIN * millis / 1000.0;
            return List.of(new Row(
                    "Five rounds with models that take 2 s, against the chain of " + CHAIN + " calls",
                    "%.1f s against %.0f s: %.1f%% more".formatted(seconds, chain, 100 * (seconds / chain - 1)),
                    "within 10%",
                    seconds <= 1.1 * chain));
        }
    }
}
