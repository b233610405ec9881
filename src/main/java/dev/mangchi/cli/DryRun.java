package dev.mangchi.cli;

import dev.mangchi.loop.Budgets;
import dev.mangchi.loop.Loop;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Tokens;
import dev.mangchi.loop.Usage;
import dev.mangchi.model.Prices;
import dev.mangchi.text.Plain;
import java.io.PrintStream;
import java.util.Locale;
import java.util.OptionalDouble;

/** {@code --dry-run}: the first prompt, and what it would cost. */
final class DryRun {
    private static final int ASSUMED_REPLY_TOKENS = 2_000;

    private DryRun() {}

    static void show(Terminal terminal, Refinement refinement, Prices prices) {
        Request request = Loop.firstRequest(refinement);
        String prompt = request.prompt().text();
        int tokens = Tokens.estimate(prompt);
        PrintStream out = terminal.out();
        out.println(Plain.text(prompt).stripTrailing());
        out.printf(
                Locale.ROOT,
                "%n---%nDry run of %s: no model was called and nothing was written.%n"
                        + "The prompt above (round 1, %s) is about %,d tokens.%n",
                Plain.line(refinement.path()),
                request.axis(),
                tokens);
        Usage call = new Usage(tokens, 0, 0, ASSUMED_REPLY_TOKENS, true);
        OptionalDouble review = prices.dollars(refinement.reviewer(), call);
        OptionalDouble edit = prices.dollars(refinement.editor(), call);
        if (review.isPresent()) {
            out.printf(
                    Locale.ROOT,
                    "With a reply of %,d tokens it costs about $%.2f on %s, at the prices of %s.%n",
                    ASSUMED_REPLY_TOKENS,
                    review.getAsDouble(),
                    refinement.reviewer(),
                    prices.asOf());
        }
        if (review.isPresent() && edit.isPresent()) {
            out.printf(
                    Locale.ROOT,
                    "Five rounds of three such calls (review, edit, verify) would cost about $%.2f without caching.%n",
                    Refinement.MOST_ROUNDS * (2 * review.getAsDouble() + edit.getAsDouble()));
        }
        if (tokens >= Budgets.CONTEXT_WINDOW) {
            out.println("That is probably more than one call may take; split the file.");
        } else if (tokens >= Budgets.ROUND && !refinement.options().forceRound()) {
            out.println("That is probably over a round's budget; add --force-round, or --no-context.");
        }
    }
}
