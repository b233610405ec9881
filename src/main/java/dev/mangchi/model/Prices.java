package dev.mangchi.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.mangchi.loop.Usage;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What tokens cost: dated list prices, under the user's own from the file that MANGCHI_PRICES names. */
public final class Prices {
    private static final int VERSION = 1;
    private static final int MOST_BYTES = 1 << 20;
    private static final Table NONE = new Table("", Map.of());

    private final Table own;

    private Prices(Table own) {
        this.own = own;
    }

    /** Throws {@link RefusalException} if the user's file is unreadable, so call it before any model is asked. */
    public static Prices from(Map<String, String> variables) {
        Environment environment = new Environment(variables, Path.of(""));
        return new Prices(environment
                .get("MANGCHI_PRICES")
                .map(environment::path)
                .map(Prices::read)
                .orElse(NONE));
    }

    /** US dollars for a model's name, such as {@code openai:gpt-6.1-sol}; empty for a model that no table has. */
    public OptionalDouble dollars(String model, Usage usage) {
        return own.find(model)
                .or(() -> BuiltIn.TABLE.find(model))
                .map(price -> OptionalDouble.of(price.of(usage)))
                .orElse(OptionalDouble.empty());
    }

    /** The date of the prices, such as 2026-12-20. */
    public String asOf() {
        return own.asOf().isEmpty() ? BuiltIn.TABLE.asOf() : own.asOf();
    }

    private static Table read(Path file) {
        String subject = "The price table " + Plain.line(file.toString()) + " (MANGCHI_PRICES) ";
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new RefusalException(subject + "is over 1 MB; list only the models that you use.");
            }
            return table(Json.parse(bytes), subject);
        } catch (JsonProcessingException e) {
            String where =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
            throw new RefusalException(subject + "is not valid JSON" + where + "; mend it or unset the variable.", e);
        } catch (IOException e) {
            throw new RefusalException(subject + "cannot be read; correct the path or unset the variable.", e);
        }
    }

    private static Table table(JsonNode root, String subject) {
        if (root.path("version").asInt(VERSION) > VERSION) {
            throw new RefusalException(subject + "is for a newer mangchi; upgrade, or unset the variable.");
        }
        if (!root.path("models").isObject()) {
            throw new RefusalException(
                    subject + "has no models; write {\"models\": {\"NAME\": {\"input\": 2, \"output\": 10}}}.");
        }
        Map<String, Price> prices = new HashMap<>();
        for (Map.Entry<String, JsonNode> model : root.path("models").properties()) {
            JsonNode rates = model.getValue();
            boolean valid = rates.has("input")
                    && rates.has("output")
                    && rates.propertyStream().allMatch(rate -> isRate(rate.getKey(), rate.getValue()));
            if (!valid) {
                throw new RefusalException(subject + "has a bad entry for '" + Plain.line(model.getKey(), 60)
                        + "'; give input and output, and optionally cache_read and cache_write, as numbers of dollars"
                        + " per million tokens.");
            }
            double input = rates.path("input").asDouble();
            prices.put(
                    model.getKey(),
                    new Price(
                            input,
                            rates.path("cache_read").asDouble(input),
                            rates.path("cache_write").asDouble(input),
                            rates.path("output").asDouble()));
        }
        return new Table(Plain.line(root.path("as_of").asText(""), 30), prices);
    }

    private static boolean isRate(String name, JsonNode value) {
        return name.matches("input|output|cache_read|cache_write")
                && value.isNumber()
                && value.asDouble() >= 0
                && Double.isFinite(value.asDouble());
    }

    private record Price(double input, double cacheRead, double cacheWrite, double output) {
        double of(Usage usage) {
            long fresh = Math.max(0, usage.input() - usage.cacheRead() - usage.cacheWrite());
            double cached = usage.cacheRead() * cacheRead + usage.cacheWrite() * cacheWrite;
            return (fresh * input + cached + usage.output() * output) / 1_000_000;
        }
    }

    private record Table(String asOf, Map<String, Price> prices) {
        /** By the whole name, else by the model's id whatever the back end. */
        Optional<Price> find(String name) {
            return Optional.ofNullable(prices.get(name))
                    .or(() -> Optional.ofNullable(prices.get(name.substring(name.indexOf(':') + 1))));
        }
    }

    private static final class BuiltIn {
        static final Table TABLE =
                table(Json.parseOrMissing(Resources.text("model/prices.json")), "The built-in price table ");
    }
}
