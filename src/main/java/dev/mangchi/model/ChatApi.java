package dev.mangchi.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.loop.Prompt;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Usage;
import java.util.Set;

/** Chat Completions, in the plain form that local servers and gateways share. They cache a prefix unasked. */
record ChatApi() implements Api {
    @Override
    public Address address() {
        return new Address("MANGCHI_CHAT_API_KEY", "MANGCHI_CHAT_BASE_URL", "", "/chat/completions");
    }

    @Override
    public Set<Extra> extras() {
        return Set.of(Extra.STREAMED_USAGE, Extra.SCHEMA);
    }

    @Override
    public ObjectNode body(String model, Request request, Set<Extra> extras) {
        Prompt prompt = request.prompt();
        ObjectNode body = Json.object().put("model", model).put("stream", true);
        ArrayNode messages = body.putArray("messages");
        messages.addObject().put("role", "system").put("content", prompt.instructions());
        messages.addObject().put("role", "user").put("content", prompt.context() + prompt.file() + prompt.task());
        if (extras.contains(Extra.STREAMED_USAGE)) {
            body.putObject("stream_options").put("include_usage", true);
        }
        if (extras.contains(Extra.SCHEMA)) {
            ObjectNode format = body.putObject("response_format").put("type", "json_schema");
            ResponsesApi.describe(format.putObject("json_schema"), request);
        }
        return body;
    }

    @Override
    public boolean read(JsonNode event, Answer answer) throws HttpFailure {
        if (!event.path("error").isMissingNode()) {
            throw HttpFailure.inStream(event);
        }
        JsonNode usage = event.path("usage");
        if (usage.isObject()) {
            answer.cost(new Usage(
                    usage.path("prompt_tokens").asLong(),
                    usage.at("/prompt_tokens_details/cached_tokens").asLong(),
                    usage.at("/prompt_tokens_details/cache_write_tokens").asLong(),
                    usage.path("completion_tokens").asLong(),
                    false));
        }
        JsonNode choice = event.path("choices").path(0);
        // A server that does not stream sends one whole message.
        JsonNode piece = choice.path("delta").isObject() ? choice.path("delta") : choice.path("message");
        answer.append(piece.path("content").asText() + piece.path("refusal").asText());
        if (!piece.path("refusal").asText().isEmpty()) {
            answer.end(Answer.Ending.REFUSED);
        }
        if (!piece.path("tool_calls").isEmpty()) {
            answer.end(Answer.Ending.USED_TOOL);
        }
        answer.end(
                switch (choice.path("finish_reason").asText()) {
                    case "" -> Answer.Ending.NOT_YET;
                    case "stop", "eos", "eos_token", "end_turn" -> Answer.Ending.COMPLETE;
                    case "length" -> Answer.Ending.CUT_OFF;
                    case "content_filter" -> Answer.Ending.REFUSED;
                    default -> Answer.Ending.UNKNOWN;
                });
        return false;
    }
}
