package dev.mangchi.bench;

import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import java.io.IOException;
import java.util.List;

/** The whole process of a five-round refinement, when the models take no time. */
final class InstantModels {
    private InstantModels() {}

    static List<Row> measure(Bench bench) throws IOException, InterruptedException {
        try (FakeModels models = FakeModels.start(Workload::fixing)) {
            // Neither side is charged for its first start: the launcher's archive, and the programs' homes.
            List<Asked> calls = TerminalRun.of(models, 2000).calls();
            StockClis stock = new StockClis(models);
            secondsOf(stock, calls.subList(0, 2));

            Sample large = new Sample();
            Sample small = new Sample();
            Sample megabytes = new Sample();
            for (int i = 0; i < bench.scale(9, 1); i++) {
                Finished process = TerminalRun.of(models, 2000).process();
                large.add(process.seconds());
                megabytes.add(process.megabytes());
                small.add(TerminalRun.of(models, 200).process().seconds());
            }
            double ours = large.median();
            double baseline = secondsOf(stock, calls.subList(0, bench.scale(calls.size(), 2)));
            return List.of(
                    new Row(
                            "Five rounds on 2,000 lines, against the stock programs",
                            "%.2f s against %.1f s: 1/%.1f".formatted(ours, baseline, baseline / ours),
                            "at most 1/5",
                            ours * 5 <= baseline),
                    new Row(
                            "The same, against 200 lines",
                            "%.2f times %.2f s".formatted(ours / small.median(), small.median()),
                            "at most 1.5 times",
                            ours <= 1.5 * small.median()),
                    new Row(
                            "Its peak resident memory",
                            "%.0f MB".formatted(megabytes.most()),
                            "under 200 MB",
                            megabytes.most() < 200));
        }
    }

    private static double secondsOf(StockClis stock, List<Asked> calls) throws IOException, InterruptedException {
        double seconds = 0;
        for (Asked call : calls) {
            seconds += stock.repeat(call).seconds();
        }
        return seconds;
    }
}
