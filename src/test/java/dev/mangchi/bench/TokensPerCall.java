package dev.mangchi.bench;

import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What a call costs apart from the file and its context, against the same call through a stock program. */
final class TokensPerCall {
    private TokensPerCall() {}

    static List<Row> measure(Bench bench) throws IOException, InterruptedException {
        try (FakeModels models = FakeModels.start(Workload::fixing)) {
            List<Asked> calls = TerminalRun.of(models, 200).calls();
            StockClis stock = new StockClis(models);
            List<Row> rows = new ArrayList<>();
            for (var step : calls.stream().map(Asked::step).distinct().toList()) {
                List<Asked> ofStep = calls.stream()
                        .filter(call -> call.step() == step)
                        .limit(bench.scale(Workload.ROUNDS, 1))
                        .toList();
                double ours = 0;
                double theirs = 0;
                for (Asked call : ofStep) {
                    int shared = Input.fileAndContext(call);
                    ours += Input.tokens(call) - shared;
                    theirs += Input.tokens(stock.repeat(call).request()) - shared;
                }
                rows.add(new Row(
                        "Tokens per " + step + " call, apart from the file and its context",
                        "%,.0f against %,.0f: 1/%.1f"
                                .formatted(ours / ofStep.size(), theirs / ofStep.size(), theirs / ours),
                        "at most 1/7",
                        ours * 7 <= theirs));
            }
            return rows;
        }
    }
}
