package dev.mangchi.kit.models;

import static dev.mangchi.kit.models.Vendor.require;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mangchi.loop.Usage;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** OpenAI's Responses API. */
final class ResponsesVendor extends OpenAiVendor {
    private static final String MARK = "prompt_cache_breakpoint";

    @Override
    public List<Block> blocks(JsonNode body) {
        return Vendor.conversation(body.path("instructions"), body.path("input"), MARK);
    }

    @Override
    public JsonNode format(JsonNode body) {
        return body.at("/text/format");
    }

    @Override
    public void check(Asked asked) {
        JsonNode body = asked.body();
        checkKey(asked, FakeModels.OPENAI_KEY);
        Vendor.checkCommon(body, "temperature", "top_p", "top_logprobs", "max_tokens", "messages", "response_format");
        require(!body.path("store").asBoolean(true), "Store must be set to false.");
        require(
                body.at("/reasoning/effort").asText("medium").matches("low|medium|high|xhigh|max"),
                "Unsupported value for 'reasoning.effort'.");
        require(body.path("prompt_cache_key").asText().length() <= 64, "The cache key is too long.");
        List<JsonNode> marks = body.findValues(MARK);
        require(marks.size() <= 4, "At most 4 breakpoints may be given.");
        marks.forEach(mark -> require(mark.path("mode").asText().equals("explicit"), "Invalid breakpoint mode."));
        JsonNode format = format(body);
        require(
                format.isMissingNode() || (format.path("strict").asBoolean() && format.has("name")),
                "text.format needs 'name' and 'strict'.");
        SchemaRules.check(format);
    }

    @Override
    public void begin(Wire wire, Outcome outcome) throws IOException {
        wire.event("response.created", Map.of("response", Map.of("id", "resp_1", "status", "in_progress")));
        wire.event("response.output_item.added", Map.of("output_index", 0, "item", message(List.of())));
        for (String piece : Wire.pieces(outcome.text())) {
            wire.event(
                    "response.output_text.delta",
                    Map.of("item_id", "msg_1", "output_index", 0, "content_index", 0, "delta", piece));
        }
    }

    @Override
    public void end(Wire wire, Outcome outcome) throws IOException {
        Map<String, ?> item =
                switch (outcome.fault()) {
                    case REFUSAL -> message(List.of(Map.of("type", "refusal", "refusal", "I cannot help with that.")));
                    case TOOL_CALL ->
                        Map.of("type", "function_call", "call_id", "call_1", "name", "lookup", "arguments", "{}");
                    default -> message(List.of(Map.of("type", "output_text", "text", outcome.text())));
                };
        wire.event("response.output_item.done", Map.of("output_index", 0, "item", item));
        Map<String, Object> response =
                new HashMap<>(Map.of("id", "resp_1", "output", List.of(item), "usage", usage(outcome.usage())));
        String status = "completed";
        if (outcome.fault() == Fault.Kind.CUT_OFF) {
            status = "incomplete";
            response.put("incomplete_details", Map.of("reason", "max_output_tokens"));
        } else if (outcome.fault() == Fault.Kind.ERROR_AFTER_ANSWERING) {
            status = "failed";
            response.put("error", Map.of("code", "server_error", "message", "The server had an error."));
        }
        response.put("status", status);
        wire.event("response." + status, Map.of("response", response));
    }

    private static Map<String, ?> message(List<?> content) {
        return Map.of("type", "message", "id", "msg_1", "role", "assistant", "content", content);
    }

    private static Map<String, ?> usage(Usage usage) {
        return Map.of(
                "input_tokens", usage.input(),
                "input_tokens_details",
                        Map.of("cached_tokens", usage.cacheRead(), "cache_write_tokens", usage.cacheWrite()),
                "output_tokens", usage.output(),
                "output_tokens_details", Map.of("reasoning_tokens", 0),
                "total_tokens", usage.total());
    }
}
