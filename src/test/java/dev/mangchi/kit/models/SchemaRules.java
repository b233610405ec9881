package dev.mangchi.kit.models;

import static dev.mangchi.kit.models.Vendor.require;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The subset of JSON Schema that both vendors enforce. */
final class SchemaRules {
    private static final List<String> UNSUPPORTED =
            List.of("allOf", "oneOf", "not", "if", "minimum", "maximum", "minLength", "maxLength", "maxItems");

    private SchemaRules() {}

    static void check(JsonNode format) {
        if (!format.isMissingNode()) {
            JsonNode schema = format.path("schema");
            require(schema.path("type").asText().equals("object"), "Invalid schema: the root must be an object.");
            check(schema, 1);
        }
    }

    private static void check(JsonNode schema, int depth) {
        require(depth <= 10, "Invalid schema: more than 10 levels.");
        UNSUPPORTED.forEach(word -> require(!schema.has(word), "Invalid schema: '" + word + "' is not permitted."));
        require(schema.path("minItems").asInt() <= 1, "Invalid schema: minItems must be 0 or 1.");
        require(schema.has("type") || schema.has("anyOf") || schema.has("$ref"), "Invalid schema: no 'type'.");
        if (schema.has("properties") || schema.path("type").toString().contains("object")) {
            require(
                    !schema.path("additionalProperties").asBoolean(true),
                    "Invalid schema: 'additionalProperties' is required to be false.");
            Set<String> required =
                    schema.path("required").valueStream().map(JsonNode::asText).collect(Collectors.toSet());
            schema.path("properties")
                    .fieldNames()
                    .forEachRemaining(name ->
                            require(required.contains(name), "Invalid schema: 'required' lacks '" + name + "'."));
        }
        List.of("properties", "anyOf", "$defs")
                .forEach(holder -> schema.path(holder).forEach(inner -> check(inner, depth + 1)));
        if (schema.has("items")) {
            check(schema.path("items"), depth + 1);
        }
    }
}
