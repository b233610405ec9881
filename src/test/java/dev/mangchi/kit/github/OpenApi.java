package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.mangchi.kit.Tools;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Checks calls against GitHub's own description. It is read on first use, and each schema compiled once per JVM. */
final class OpenApi {
    private static final JsonNode DESCRIPTION = Io.get(() -> Json.MAPPER.readTree(
            Tools.npm("@octokit/openapi/generated/api.github.com.json").toFile()));
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_4);
    private static final Map<String, Schema> COMPILED = new ConcurrentHashMap<>();
    private static final String JSON_SCHEMA = "/content/application~1json/schema";

    static {
        // The description says that an installation's account is a user and an enterprise; it is one or the other.
        ObjectNode account = (ObjectNode) DESCRIPTION.at("/components/schemas/installation/properties/account");
        if (account.has("allOf")) {
            account.set("anyOf", account.remove("allOf"));
        }
    }

    private OpenApi() {}

    static List<String> violations(String template, Call call, Response response) {
        String name = call.method() + " " + template;
        JsonNode operation =
                DESCRIPTION.path("paths").path(template).path(call.method().toLowerCase(Locale.ROOT));
        if (operation.isMissingNode()) {
            return List.of("GitHub has no operation " + name);
        }
        List<String> found = new ArrayList<>();
        call.query()
                .forEach((parameter, value) ->
                        queryProblem(operation, parameter, value).ifPresent(found::add));
        JsonNode body = resolve(operation.path("requestBody"));
        if (!call.body().isMissingNode()) {
            found.addAll(check(name + " request", body.at(JSON_SCHEMA), call.body()));
        } else if (body.path("required").asBoolean()) {
            found.add("the request needs a body");
        }
        JsonNode reply = resolve(operation.path("responses").path(String.valueOf(response.status)));
        if (reply.isMissingNode() && response.status < 400) {
            found.add("GitHub never replies " + response.status);
        } else if (response.json != null && response.status < 400) {
            found.addAll(check(name + " reply " + response.status, reply.at(JSON_SCHEMA), response.json));
        }
        return found;
    }

    private static Optional<String> queryProblem(JsonNode operation, String name, String value) {
        JsonNode schema = operation
                .path("parameters")
                .valueStream()
                .map(OpenApi::resolve)
                .filter(it -> it.path("in").asText().equals("query")
                        && it.path("name").asText().equals(name))
                .findFirst()
                .map(it -> resolve(it.path("schema")))
                .orElse(null);
        if (schema == null) {
            return Optional.of("unknown query parameter " + name);
        }
        boolean listed = !schema.has("enum")
                || schema.get("enum").valueStream().anyMatch(it -> it.asText().equals(value));
        boolean typed = !schema.path("type").asText().equals("integer") || value.matches("\\d+");
        return listed && typed ? Optional.empty() : Optional.of("query parameter " + name + " cannot be " + value);
    }

    private static List<String> check(String name, JsonNode schema, JsonNode value) {
        if (schema.isMissingNode()) {
            return List.of();
        }
        return COMPILED.computeIfAbsent(name, key -> compile(schema)).validate(value).stream()
                .filter(error -> !isDeletedFork(error))
                .map(error -> name + ": " + error)
                .toList();
    }

    /** GitHub gives a null for a fork that was deleted, although its description does not allow one. */
    private static boolean isDeletedFork(com.networknt.schema.Error error) {
        return error.getInstanceLocation().toString().endsWith("/head/repo")
                && error.getInstanceNode().isNull();
    }

    private static Schema compile(JsonNode schema) {
        ObjectNode definitions = obj();
        return REGISTRY.getSchema(obj("allOf", List.of(translate(schema, definitions)), "definitions", definitions));
    }

    /** From OpenAPI 3.0 to plain JSON Schema, which has no {@code nullable}, with only the definitions in use. */
    private static JsonNode translate(JsonNode schema, ObjectNode definitions) {
        if (!schema.isObject()) {
            return schema;
        }
        ObjectNode plain = obj();
        schema.properties().forEach(entry -> {
            JsonNode value = entry.getValue();
            switch (entry.getKey()) {
                case "$ref" -> {
                    String name = value.asText().substring(value.asText().lastIndexOf('/') + 1);
                    if (!definitions.has(name)) {
                        definitions.putObject(name);
                        definitions.set(name, translate(resolve(schema), definitions));
                    }
                    plain.put("$ref", "#/definitions/" + name);
                }
                case "properties" -> {
                    ObjectNode properties = plain.putObject("properties");
                    value.properties()
                            .forEach(it -> properties.set(it.getKey(), translate(it.getValue(), definitions)));
                }
                case "allOf", "anyOf", "oneOf" ->
                    Json.with(
                            plain,
                            entry.getKey(),
                            value.valueStream()
                                    .map(it -> translate(it, definitions))
                                    .toList());
                case "items", "additionalProperties", "not" -> plain.set(entry.getKey(), translate(value, definitions));
                case "type",
                        "enum",
                        "required",
                        "minimum",
                        "maximum",
                        "minLength",
                        "maxLength",
                        "minItems",
                        "maxItems",
                        "maxProperties",
                        "pattern" -> plain.set(entry.getKey(), value);
                case "format" -> {
                    if (value.asText().matches("date-time|uri")) {
                        plain.set("format", value);
                    }
                }
                default -> {}
            }
        });
        return schema.path("nullable").asBoolean() ? obj("anyOf", List.of(plain, obj("type", "null"))) : plain;
    }

    private static JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? DESCRIPTION.at(node.get("$ref").asText().substring(1)) : node;
    }
}
