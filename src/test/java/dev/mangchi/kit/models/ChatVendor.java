package dev.mangchi.kit.models;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The Chat Completions API. */
final class ChatVendor extends OpenAiVendor {
    @Override
    public List<Block> blocks(JsonNode body) {
        return Vendor.conversation(MissingNode.getInstance(), body.path("messages"), "cache_control");
    }

    @Override
    public JsonNode format(JsonNode body) {
        return body.at("/response_format/json_schema");
    }

    @Override
    public void check(Asked asked) {
        // Local servers take no key, so only a wrong one is refused.
        if (asked.headers().containsKey("authorization")) {
            checkKey(asked, FakeModels.CHAT_KEY);
        }
        Vendor.checkCommon(asked.body(), "temperature", "top_p", "input");
        SchemaRules.check(format(asked.body()));
    }

    @Override
    public void begin(Wire wire, Outcome outcome) throws IOException {
        choice(wire, Map.of("delta", Map.of("role", "assistant", "content", "")));
        for (String piece : Wire.pieces(outcome.text())) {
            choice(wire, Map.of("delta", Map.of("content", piece)));
        }
    }

    @Override
    public void end(Wire wire, Outcome outcome) throws IOException {
        switch (outcome.fault()) {
            case ERROR_AFTER_ANSWERING -> {
                wire.data(error(500, "The server had an error.").body());
                return;
            }
            case REFUSAL -> finish(wire, Map.of("refusal", "I cannot help with that."), "stop");
            case CUT_OFF -> finish(wire, Map.of(), "length");
            case TOOL_CALL -> finish(wire, Map.of("tool_calls", List.of(Map.of("id", "call_1"))), "tool_calls");
            default -> finish(wire, Map.of(), "stop");
        }
        if (outcome.asked().body().at("/stream_options/include_usage").asBoolean()) {
            Map<String, Long> usage = Map.of(
                    "prompt_tokens", outcome.usage().input(),
                    "completion_tokens", outcome.usage().output());
            wire.data(Wire.json(Map.of("choices", List.of(), "usage", usage)));
        }
        wire.data("[DONE]");
    }

    private static void finish(Wire wire, Map<String, ?> delta, String reason) throws IOException {
        choice(wire, Map.of("delta", delta, "finish_reason", reason));
    }

    private static void choice(Wire wire, Map<String, ?> choice) throws IOException {
        wire.data(Wire.json(Map.of("object", "chat.completion.chunk", "choices", List.of(choice))));
    }
}
