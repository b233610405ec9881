package dev.mangchi.kit.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.kit.Tools;
import java.util.Set;

/** In the full suite, a payload is GitHub's own example of the event, with the fake's facts laid over it. */
final class Examples {
    /** Their presence says something, so an example must not lend them. */
    private static final Set<String> TELLING =
            Set.of("installation", "organization", "enterprise", "pull_request", "in_reply_to_id", "inputs", "changes");

    private static final JsonNode EVENTS = Tools.nodeModules()
            .map(modules -> Io.get(
                    () -> Json.MAPPER.readTree(modules.resolve("@octokit/webhooks-examples/api.github.com/index.json")
                            .toFile())))
            .orElse(Json.MAPPER.createArrayNode());

    private Examples() {}

    static JsonNode under(String event, ObjectNode facts) {
        return EVENTS.valueStream()
                .filter(it -> it.get("name").asText().equals(event))
                .flatMap(it -> it.get("examples").valueStream())
                .filter(example -> example.path("action").equals(facts.path("action")))
                .findFirst()
                .map(example -> merge(example, facts))
                .orElse(facts);
    }

    private static JsonNode merge(JsonNode example, JsonNode facts) {
        if (!example.isObject() || !facts.isObject()) {
            return facts;
        }
        ObjectNode merged = Json.obj().setAll((ObjectNode) example);
        merged.remove(TELLING);
        facts.properties()
                .forEach(fact -> merged.set(
                        fact.getKey(),
                        fact.getKey().matches("inputs|permissions")
                                ? fact.getValue()
                                : merge(example.path(fact.getKey()), fact.getValue())));
        return merged;
    }
}
