package dev.mangchi.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.mangchi.loop.Prompt;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Usage;
import dev.mangchi.text.Hashes;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** OpenAI's Responses API. */
record ResponsesApi(String effort) implements Api {
    @Override
    public Address address() {
        return new Address("OPENAI_API_KEY", "OPENAI_BASE_URL", "https://api.openai.com/v1", "/responses");
    }

    @Override
    public Set<Extra> extras() {
        return Set.of(Extra.CACHE_MARKS, Extra.EFFORT, Extra.SCHEMA);
    }

    @Override
    public ObjectNode body(String model, Request request, Set<Extra> extras) {
        Prompt prompt = request.prompt();
        boolean marks = extras.contains(Extra.CACHE_MARKS);
        ObjectNode body = Json.object().put("model", model).put("stream", true).put("store", false);
        ArrayNode input = body.putArray("input");
        add(input.addObject().put("role", "developer").putArray("content"), prompt.instructions(), marks);
        ArrayNode user = input.addObject().put("role", "user").putArray("content");
        add(user, prompt.context(), marks);
        add(user, prompt.file(), marks);
        add(user, prompt.task(), false);
        if (marks) {
            body.put("prompt_cache_key", Hashes.sha256(prompt.instructions() + prompt.context()));
            // Otherwise the task, which never repeats, is also written to the cache, at a higher price.
            body.putObject("prompt_cache_options").put("mode", "explicit");
        }
        if (extras.contains(Extra.EFFORT)) {
            body.putObject("reasoning").put("effort", effort);
        }
        if (extras.contains(Extra.SCHEMA)) {
            describe(body.putObject("text").putObject("format").put("type", "json_schema"), request);
        }
        return body;
    }

    /** A strict schema, as both of OpenAI's APIs take it. */
    static void describe(ObjectNode format, Request request) {
        format.put("name", request.step().toString())
                .put("strict", true)
                .putRawValue("schema", new RawValue(request.schema()));
    }

    private static void add(ArrayNode content, String text, boolean marked) {
        if (!text.isBlank()) {
            ObjectNode part = content.addObject().put("type", "input_text").put("text", text);
            if (marked) {
                part.putObject("prompt_cache_breakpoint").put("mode", "explicit");
            }
        }
    }

    @Override
    public boolean read(JsonNode event, Answer answer) throws HttpFailure {
        JsonNode response = event.path("response");
        switch (event.path("type").asText()) {
            case "response.output_text.delta" ->
                answer.append(event.path("delta").asText());
            case "response.output_item.done" -> take(List.of(event.path("item")), answer);
            case "error" -> throw HttpFailure.inStream(event);
            case "response.failed" -> {
                answer.cost(usage(response.path("usage")));
                throw HttpFailure.inStream(response);
            }
            case "response.completed", "response.incomplete" -> {
                finish(response, event.path("type").asText().endsWith("completed"), answer);
                return true;
            }
            case "" -> readWhole(event, answer);
            default -> {}
        }
        return false;
    }

    /** A gateway that does not stream sends the response itself. */
    private static void readWhole(JsonNode response, Answer answer) throws HttpFailure {
        if (!response.path("error").isMissingNode()) {
            throw HttpFailure.inStream(response);
        }
        if (response.path("output").isArray()) {
            finish(response, true, answer);
        }
    }

    /** Finished items outrank the pieces that came before them; some servers send only one of the two. */
    private static void take(Iterable<JsonNode> items, Answer answer) {
        StringBuilder whole = new StringBuilder();
        for (JsonNode item : items) {
            check(item, answer);
            if (item.path("type").asText().equals("message")
                    && !item.path("phase").asText().equals("commentary")) {
                item.path("content")
                        .forEach(part -> whole.append(part.path("text").asText()));
            }
        }
        if (!whole.isEmpty()) {
            answer.replace(whole.toString());
        }
    }

    private static void check(JsonNode item, Answer answer) {
        if (!item.path("type").asText().matches("message|reasoning")) {
            answer.end(Answer.Ending.USED_TOOL);
        }
        for (JsonNode part : item.path("content")) {
            if (part.path("type").asText().equals("refusal")) {
                answer.replace(part.path("refusal").asText());
                answer.end(Answer.Ending.REFUSED);
            }
        }
    }

    private static void finish(JsonNode response, boolean completed, Answer answer) {
        answer.cost(usage(response.path("usage")));
        take(response.path("output"), answer);
        Map<String, Answer.Ending> reasons =
                Map.of("max_output_tokens", Answer.Ending.CUT_OFF, "content_filter", Answer.Ending.REFUSED);
        answer.end(
                completed && response.path("status").asText("completed").equals("completed")
                        ? Answer.Ending.COMPLETE
                        : reasons.getOrDefault(
                                response.at("/incomplete_details/reason").asText(), Answer.Ending.UNKNOWN));
    }

    private static Usage usage(JsonNode usage) {
        return new Usage(
                usage.path("input_tokens").asLong(),
                usage.at("/input_tokens_details/cached_tokens").asLong(),
                usage.at("/input_tokens_details/cache_write_tokens").asLong(),
                usage.path("output_tokens").asLong(),
                false);
    }
}
