package dev.mangchi.report;

import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Usage;
import dev.mangchi.model.Prices;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Tokens and dollars, model by model. */
final class Costs {
    /** One model's share, worded. The dollars are empty for a model with no known price. */
    record Row(String model, String role, String input, String cached, String output, String dollars) {}

    private final Refinement refinement;
    private final Prices prices;

    Costs(Refinement refinement, Prices prices) {
        this.refinement = refinement;
        this.prices = prices;
    }

    String pricesAsOf() {
        return prices.asOf();
    }

    /** Saved replies cost nothing, and get no row. */
    List<Row> rows() {
        return refinement.usageByModel().entrySet().stream()
                .filter(entry -> entry.getValue().total() > 0)
                .map(entry -> row(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** Dollars only when every model has a price: part of a sum would read as the whole. */
    String total() {
        Usage all = refinement.usageByModel().values().stream().reduce(Usage.NONE, Usage::plus);
        List<OptionalDouble> each = refinement.usageByModel().entrySet().stream()
                .map(entry -> prices.dollars(entry.getKey(), entry.getValue()))
                .toList();
        String tokens = (all.estimated() ? "about " : "") + Words.count(all.total(), "token");
        return each.isEmpty() || each.stream().anyMatch(OptionalDouble::isEmpty)
                ? tokens
                : tokens + ", "
                        + dollars(each.stream()
                                .flatMapToDouble(OptionalDouble::stream)
                                .sum());
    }

    private Row row(String model, Usage usage) {
        String about = usage.estimated() ? "about " : "";
        String cached = usage.cacheRead() > 0 ? " (" + Words.number(usage.cacheRead()) + " cached)" : "";
        OptionalDouble price = prices.dollars(model, usage);
        return new Row(
                model,
                role(model),
                about + Words.number(usage.input()),
                cached,
                about + Words.number(usage.output()),
                price.isPresent() ? dollars(price.getAsDouble()) : "");
    }

    private String role(String model) {
        List<Boolean> reviewed = refinement.calls().stream()
                .filter(call -> call.model().equals(model))
                .map(call -> call.step().isReviewers())
                .distinct()
                .toList();
        return reviewed.size() > 1 ? "both roles" : reviewed.contains(false) ? "editor" : "reviewer";
    }

    private static String dollars(double amount) {
        return amount > 0 && amount < 0.01 ? "under $0.01" : String.format(Locale.ROOT, "$%,.2f", amount);
    }
}
