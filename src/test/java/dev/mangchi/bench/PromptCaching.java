package dev.mangchi.bench;

import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.loop.Step;
import dev.mangchi.loop.Tokens;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** How much of the input is marked for the vendors' caches, and how much of that repeats an earlier call. */
final class PromptCaching {
    private PromptCaching() {}

    static List<Row> measure(Bench bench) throws IOException, InterruptedException {
        int lines = bench.scale(2000, 200);
        try (FakeModels models = FakeModels.start(Workload::rejecting)) {
            List<Asked> unchanged = TerminalRun.of(models, lines).calls();
            models.answer(Workload::fixing);
            List<Asked> changing = TerminalRun.of(models, lines).calls();
            String lastLine = lines + "| ";
            boolean identical = Stream.of(Step.REVIEW, Step.EDIT).allMatch(step -> {
                List<String> prefixes = unchanged.stream()
                        .filter(call -> call.step() == step)
                        .map(Asked::cacheablePrefix)
                        .distinct()
                        .toList();
                return prefixes.size() == 1 && prefixes.get(0).contains(lastLine);
            });
            return List.of(
                    new Row(
                            "Marked prefix of the reviews, and of the edits, of an unchanged file",
                            identical ? "identical, and holds the whole file" : "differs, or lacks the file",
                            "identical",
                            identical),
                    Row.reported("Input when the file never changes", shares(unchanged)),
                    Row.reported("Input when it changes every round", shares(changing)));
        }
    }

    private static String shares(List<Asked> calls) {
        double all = 0;
        double marked = 0;
        double repeated = 0;
        List<Asked> earlier = new ArrayList<>();
        for (Asked call : calls) {
            all += Input.tokens(call);
            marked += Tokens.count(call.cacheablePrefix());
            repeated += Tokens.count(longestRepeat(call, earlier));
            earlier.add(call);
        }
        return "%,.0f tokens: %.0f%% cacheable, %.0f%% a repeat"
                .formatted(all, 100 * marked / all, 100 * repeated / all);
    }

    /** A cache is kept for one model and one schema, and is read only up to a mark. */
    private static String longestRepeat(Asked call, List<Asked> earlier) {
        int shared = earlier.stream()
                .filter(other -> Input.schema(other).equals(Input.schema(call)))
                .mapToInt(other -> sharedLength(other.cacheablePrefix(), call.cacheablePrefix()))
                .max()
                .orElse(0);
        return call.markedPrefixes().stream()
                .filter(prefix -> prefix.length() <= shared)
                .reduce("", (shorter, longer) -> longer);
    }

    private static int sharedLength(String one, String other) {
        int mismatch = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return mismatch < 0 ? one.length() : mismatch;
    }
}
