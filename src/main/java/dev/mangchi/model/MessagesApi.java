package dev.mangchi.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.mangchi.loop.Prompt;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Usage;
import java.util.Map;
import java.util.Set;

/** Anthropic's Messages API. */
record MessagesApi(String effort) implements Api {
    /** Thinking counts against it. Every current model allows this much. */
    private static final int MOST_OUTPUT_TOKENS = 64_000;

    @Override
    public Address address() {
        return new Address("ANTHROPIC_API_KEY", "ANTHROPIC_BASE_URL", "https://api.anthropic.com", "/messages");
    }

    @Override
    public String root(String path) {
        return path.endsWith("/v1") ? path : path + "/v1";
    }

    @Override
    public Map<String, String> headers(String key) {
        return Map.of("x-api-key", key, "anthropic-version", "2023-06-01");
    }

    @Override
    public Set<Extra> extras() {
        return Set.of(Extra.CACHE_MARKS, Extra.EFFORT, Extra.SCHEMA);
    }

    @Override
    public ObjectNode body(String model, Request request, Set<Extra> extras) {
        Prompt prompt = request.prompt();
        boolean marks = extras.contains(Extra.CACHE_MARKS);
        ObjectNode body = Json.object().put("model", model).put("stream", true).put("max_tokens", MOST_OUTPUT_TOKENS);
        add(body.putArray("system"), prompt.instructions(), marks);
        ArrayNode user =
                body.putArray("messages").addObject().put("role", "user").putArray("content");
        add(user, prompt.context(), marks);
        add(user, prompt.file(), marks);
        add(user, prompt.task(), false);
        if (extras.contains(Extra.EFFORT)) {
            body.withObjectProperty("output_config").put("effort", effort);
        }
        if (extras.contains(Extra.SCHEMA)) {
            body.withObjectProperty("output_config")
                    .putObject("format")
                    .put("type", "json_schema")
                    .putRawValue("schema", new RawValue(request.schema()));
        }
        return body;
    }

    private static void add(ArrayNode content, String text, boolean marked) {
        if (!text.isBlank()) {
            ObjectNode block = content.addObject().put("type", "text").put("text", text);
            if (marked) {
                block.putObject("cache_control").put("type", "ephemeral");
            }
        }
    }

    @Override
    public boolean read(JsonNode event, Answer answer) throws HttpFailure {
        String type = event.path("type").asText();
        switch (type) {
            case "message_start" -> answer.cost(usage(event.at("/message/usage")));
            case "content_block_start" -> readBlock(event.path("content_block"), answer);
            case "content_block_delta" -> answer.append(event.at("/delta/text").asText());
            case "message_delta" -> {
                // The counts are totals so far, and those of the input may be left out.
                Usage now = usage(event.path("usage"));
                Usage in = now.input() >= answer.cost().input() ? now : answer.cost();
                answer.cost(new Usage(in.input(), in.cacheRead(), in.cacheWrite(), now.output(), false));
                answer.end(ending(event.at("/delta/stop_reason").asText()));
            }
            case "message" -> {
                // A gateway that does not stream sends the message whole.
                event.path("content").forEach(block -> readBlock(block, answer));
                answer.cost(usage(event.path("usage")));
                answer.end(ending(event.path("stop_reason").asText()));
            }
            case "error" -> throw HttpFailure.inStream(event);
            default -> {}
        }
        return type.equals("message_stop");
    }

    static void readBlock(JsonNode block, Answer answer) {
        String type = block.path("type").asText();
        if (type.equals("text")) {
            answer.append(block.path("text").asText());
        } else if (type.contains("tool")) {
            answer.end(Answer.Ending.USED_TOOL);
        }
    }

    static Answer.Ending ending(String stopReason) {
        return switch (stopReason) {
            case "" -> Answer.Ending.NOT_YET;
            case "end_turn" -> Answer.Ending.COMPLETE;
            case "max_tokens", "model_context_window_exceeded" -> Answer.Ending.CUT_OFF;
            case "refusal" -> Answer.Ending.REFUSED;
            case "tool_use" -> Answer.Ending.USED_TOOL;
            default -> Answer.Ending.UNKNOWN;
        };
    }

    static Usage usage(JsonNode usage) {
        long read = usage.path("cache_read_input_tokens").asLong();
        long written = usage.path("cache_creation_input_tokens").asLong();
        return new Usage(
                usage.path("input_tokens").asLong() + read + written,
                read,
                written,
                usage.path("output_tokens").asLong(),
                false);
    }
}
