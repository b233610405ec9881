package dev.mangchi.report;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.agree;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.disagree;
import static dev.mangchi.kit.models.Replies.edit;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.pass;
import static dev.mangchi.kit.models.Replies.reject;
import static dev.mangchi.kit.models.Replies.review;
import static dev.mangchi.kit.models.Replies.verifications;

import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.kit.models.ScriptedModel;
import dev.mangchi.loop.Context;
import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.Gating;
import dev.mangchi.loop.Loop;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Usage;
import dev.mangchi.model.Prices;
import dev.mangchi.source.SourceFile;
import dev.mangchi.store.Slugs;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Refinements to report on, each made by the real loop from scripted replies. */
final class Stories {
    static final String HEAD = "4f2a9c1d0b7e6a5f4e3d2c1b0a9f8e7d6c5b4a39";
    static final String RECORD = Hostile.REPOSITORY + "/tree/mangchi/records/pr-7/shop-cart-py";
    static final PullRequestFacts READ = PullRequestFacts.on(HEAD, RECORD);
    static final PullRequestFacts PUSHED =
            READ.withCommit("9be07d3a11", "mangchi/pr-7/shop-cart-py", Hostile.REPOSITORY + "/commit/9be07d3a11");
    static final PullRequestReports REPORTS =
            new PullRequestReports(Prices.from(Map.of()), new LastPass(List.of(Hostile.KEY)));
    static final String WHOLE_FILE = "@@ -0,0 +1,999 @@";
    static final SourceFile CART = file("shop/cart.py", Expected.resource("cart.py"));
    static final Options GATED = Options.DEFAULT.withGate(false);
    static final GateResult GREEN = GateResult.passed("`lint` and `test` are green.");
    static final GateResult RED = GateResult.failed("`test` failed.", "FAILED test_total\nassert 12.0 is int");
    static final String DISPUTED = "R1.correctness#2";

    private static final Context CONTEXT = new Context(
            List.of(new Context.Piece(Context.Kind.GUIDANCE, "AGENTS.md", "Keep functions small.")), 12_000);

    private Stories() {}

    /** Two fixes and an upheld rejection. */
    static Refinement converged() {
        return run(CART, Options.DEFAULT, Stories::cooperative);
    }

    /** The same, with a repair between a red gate and a green one. */
    static Refinement repaired() {
        return run(CART, GATED, Stories::cooperative, RED, GREEN);
    }

    static Refinement repairRefused() {
        return run(
                CART,
                GATED,
                asked -> asked.label().equals("edit 3 readability")
                        ? decisions(reject("R2.gate#1", "The test is wrong about cart.py:12."))
                        : cooperative(asked),
                RED);
    }

    static Refinement disputed() {
        return run(CART, Options.DEFAULT, Stories::stubborn);
    }

    static Refinement nothingFound() {
        return run(CART, Options.DEFAULT, Replies.alwaysPass());
    }

    static String cooperative(Asked asked) {
        return switch (asked.label()) {
            case "review 1 correctness" ->
                review(
                        asked.axis(),
                        issue(
                                        "cart.py:11",
                                        "`average([])` divides by zero. An empty cart is the first thing a new user has.")
                                .put("severity", "MEDIUM"),
                        issue("cart.py:16", "A `percent` over 100 gives a negative total.")
                                .put("severity", "LOW")
                                .put("proposed_fix", "Raise `ValueError` outside 0 to 100."));
            case "edit 1 correctness" ->
                decisions(
                        accept(
                                        "R1.correctness#1",
                                        "    return subtotal(items) / len",
                                        "    if not items:\n        return 0\n    return subtotal(items) / len")
                                .put("reason", "An empty cart now averages 0."),
                        reject(DISPUTED, "The caller checks the range, as cart.py:15 says."));
            case "verify 1 correctness" -> verifications(agree(DISPUTED));
            case "review 2 security" ->
                review(
                        asked.axis(),
                        issue("cart.py:22-23", "A `name` such as `x' OR '1'='1` is run as SQL and returns every row."));
            case "edit 2 security" ->
                decisions(accept(
                                "R2.security#1",
                                edit(
                                        "f\"SELECT * FROM items WHERE name = '{name}'\"",
                                        "\"SELECT * FROM items WHERE name = ?\""),
                                edit("execute(query)", "execute(query, (name,))"))
                        .put("reason", "The name is now a bound parameter."));
            case "edit 3 readability" ->
                decisions(accept("R2.gate#1", "        return 0\n", "        return 0.0\n")
                        .put("reason", "An average is a float."));
            default -> pass(asked.axis());
        };
    }

    static String stubborn(Asked asked) {
        return switch (asked.label()) {
            case "verify 1 correctness" -> verifications(disagree(DISPUTED, "`total` passes `percent` on unchecked."));
            case "review 2 security" -> pass(asked.axis());
            case "edit 2 security" ->
                decisions(reject(DISPUTED, "The contract at cart.py:17 binds callers of `total` too."));
            case "verify 2 security" ->
                verifications(disagree(DISPUTED, "Nothing tells a caller of `total` about it."));
            default -> cooperative(asked);
        };
    }

    static SourceFile file(String path, String text) {
        return SourceFile.read(path, text.getBytes(StandardCharsets.UTF_8));
    }

    static Refinement run(SourceFile file, Options options, Function<Asked, String> script, GateResult... gates) {
        return run(file, options, models(script), gates);
    }

    static Refinement run(SourceFile file, Options options, Models models, GateResult... gates) {
        return resume(Refinement.start(Slugs.of(file.path()), file, CONTEXT, options, models), models, gates);
    }

    static Refinement resume(Refinement refinement, Models models, GateResult... gates) {
        Loop loop = new Loop(models, (saved, transcripts) -> {}, Observer.NONE);
        Refinement now = loop.run(refinement);
        for (GateResult gate : gates) {
            now = loop.run(Gating.record(now, gate));
        }
        return now;
    }

    static Models models(Function<Asked, String> script) {
        return Models.of(new Metered("openai:gpt-6.1-sol", script), new Metered("anthropic:claude-opus-5-5", script));
    }

    /** Its token counts do not change with the wording of the prompts. */
    record Metered(String name, Function<Asked, String> script) implements Model {
        @Override
        public Reply ask(Request request) throws ModelUnavailableException {
            return new Reply(new ScriptedModel(script).ask(request).text(), new Usage(4_000, 1_000, 0, 600, false));
        }
    }
}
