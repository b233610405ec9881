package dev.mangchi.cli;

import dev.mangchi.flags.RefineFlags;
import dev.mangchi.loop.Context;
import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Every flag of a refinement in a terminal. */
final class RunFlags {
    private static final int MOST_CONTEXT_TOKENS = 100_000;

    @Mixin
    final RefineFlags refine = new RefineFlags();

    @Mixin
    final GateFlags gate = new GateFlags();

    @Mixin
    final ModelFlags models = new ModelFlags();

    @Option(
            names = "--context-tokens",
            paramLabel = "N",
            description = "How much of the repository the models see (default 12000).")
    private @Nullable Integer contextTokens;

    @Option(names = "--dry-run", description = "Show the first prompt and its cost; call and write nothing.")
    boolean dryRun;

    @Option(names = "--json", description = "Print state.json instead of the result.")
    boolean json;

    @Option(names = "--sarif", paramLabel = "FILE", description = "Also write the findings to FILE as SARIF.")
    @Nullable
    String sarif;

    int contextTokens() {
        int tokens = contextTokens == null ? Context.DEFAULT_TOKEN_BUDGET : contextTokens;
        if (tokens < 0 || tokens > MOST_CONTEXT_TOKENS) {
            throw new RefusalException("--context-tokens cannot be " + tokens + "; give 0 to 100000.");
        }
        return tokens;
    }

    /** These flags laid over the earlier settings. */
    Settings settings(Settings earlier, Casting casting, boolean selfReview) {
        return new Settings(
                earlier.path(),
                gate.command(earlier),
                gate.timeoutSeconds(earlier),
                refine.mentionsApply() ? refine.appliesToOriginal() : earlier.apply(),
                selfReview,
                casting.reviewer(),
                casting.editor());
    }

    /** Refuses the flags that would have no effect on a refinement that has begun. */
    void refuseStartOnly(String command) {
        List<String> given = new ArrayList<>(refine.startOnlyFlags());
        if (contextTokens != null) {
            given.add("--context-tokens");
        }
        if (dryRun) {
            given.add("--dry-run");
        }
        if (!given.isEmpty()) {
            throw new RefusalException(given.get(0) + " is for a new refinement and does not go with " + command
                    + "; leave it out, or stop this refinement and start again.");
        }
    }
}
