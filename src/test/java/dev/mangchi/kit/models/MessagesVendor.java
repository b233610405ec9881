package dev.mangchi.kit.models;

import static dev.mangchi.kit.models.Vendor.require;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mangchi.loop.Usage;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Anthropic's Messages API. */
final class MessagesVendor implements Vendor {
    private static final String MARK = "cache_control";

    @Override
    public List<Block> blocks(JsonNode body) {
        return Vendor.conversation(body.path("system"), body.path("messages"), MARK);
    }

    @Override
    public JsonNode format(JsonNode body) {
        return body.at("/output_config/format");
    }

    @Override
    public void check(Asked asked) {
        JsonNode body = asked.body();
        if (!FakeModels.ANTHROPIC_KEY.equals(asked.headers().get("x-api-key"))) {
            throw new Rejection(401, "invalid x-api-key");
        }
        require(asked.headers().containsKey("anthropic-version"), "anthropic-version: header is required");
        Vendor.checkCommon(body, "temperature", "top_p", "top_k", "store", "response_format");
        int cap = body.path("max_tokens").asInt();
        require(cap > 0 && cap <= 128_000, "max_tokens: must be between 1 and 128000");
        require(body.at("/thinking/type").asText("adaptive").equals("adaptive"), "thinking.type is not supported");
        JsonNode last = body.path("messages").path(body.path("messages").size() - 1);
        require(last.path("role").asText().matches("user|system"), "This model does not support assistant prefill.");
        require(blocks(body).stream().noneMatch(block -> block.text().isBlank()), "text blocks must be non-empty");
        List<JsonNode> marks = body.findValues(MARK);
        require(marks.size() <= 4, "A maximum of 4 blocks with cache_control may be provided.");
        marks.forEach(mark -> require(mark.path("type").asText().equals("ephemeral"), "Invalid cache type"));
        require(!format(body).has("name") && !format(body).has("strict"), "Extra inputs are not permitted");
        SchemaRules.check(format(body));
    }

    @Override
    public Fault.Status error(int status, String message) {
        String type =
                switch (status) {
                    case 400 -> "invalid_request_error";
                    case 401 -> "authentication_error";
                    case 403 -> "permission_error";
                    case 404 -> "not_found_error";
                    case 429 -> "rate_limit_error";
                    case 529 -> "overloaded_error";
                    default -> "api_error";
                };
        return new Fault.Status(
                status,
                Map.of(),
                Wire.json(Map.of("type", "error", "error", Map.of("type", type, "message", message))));
    }

    @Override
    public Fault.Status noCredit() {
        return error(400, "Your credit balance is too low to access the Anthropic API.");
    }

    @Override
    public void begin(Wire wire, Outcome outcome) throws IOException {
        Usage usage = outcome.usage();
        Map<String, Long> counts = Map.of(
                "input_tokens",
                usage.input() - usage.cacheRead() - usage.cacheWrite(),
                "cache_read_input_tokens",
                usage.cacheRead(),
                "cache_creation_input_tokens",
                usage.cacheWrite(),
                "output_tokens",
                1L);
        Map<String, ?> message = Map.of(
                "id",
                "msg_" + outcome.asked().number(),
                "type",
                "message",
                "role",
                "assistant",
                "model",
                outcome.asked().body().path("model"),
                "content",
                List.of(),
                "usage",
                counts);
        wire.event("message_start", Map.of("message", message));
        wire.event("ping", Map.of());
        startBlock(wire, 0, Map.of("type", "thinking", "thinking", "", "signature", ""));
        delta(wire, 0, Map.of("type", "thinking_delta", "thinking", "This is no part of the reply."));
        delta(wire, 0, Map.of("type", "signature_delta", "signature", "c2lnbmVk"));
        wire.event("content_block_stop", Map.of("index", 0));
        startBlock(
                wire,
                1,
                outcome.fault() == Fault.Kind.TOOL_CALL
                        ? Map.of("type", "tool_use", "id", "toolu_1", "name", "lookup", "input", Map.of())
                        : Map.of("type", "text", "text", ""));
        for (String piece : Wire.pieces(outcome.text())) {
            delta(wire, 1, Map.of("type", "text_delta", "text", piece));
        }
    }

    @Override
    public void end(Wire wire, Outcome outcome) throws IOException {
        if (outcome.fault() == Fault.Kind.ERROR_AFTER_ANSWERING) {
            wire.event("error", Map.of("error", Map.of("type", "overloaded_error", "message", "Overloaded")));
            return;
        }
        String reason =
                switch (outcome.fault()) {
                    case CUT_OFF -> "max_tokens";
                    case REFUSAL -> "refusal";
                    case TOOL_CALL -> "tool_use";
                    default -> "end_turn";
                };
        Map<String, Long> usage = Map.of("output_tokens", outcome.usage().output());
        wire.event("content_block_stop", Map.of("index", 1));
        wire.event("message_delta", Map.of("delta", Map.of("stop_reason", reason), "usage", usage));
        wire.event("message_stop", Map.of());
    }

    private static void startBlock(Wire wire, int index, Map<String, ?> block) throws IOException {
        wire.event("content_block_start", Map.of("index", index, "content_block", block));
    }

    private static void delta(Wire wire, int index, Map<String, ?> delta) throws IOException {
        wire.event("content_block_delta", Map.of("index", index, "delta", delta));
    }
}
