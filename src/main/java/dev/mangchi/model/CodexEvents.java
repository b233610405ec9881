package dev.mangchi.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mangchi.loop.Usage;

/** The output of {@code codex exec --json}. */
final class CodexEvents implements VendorCli.Reader {
    private final Answer answer;
    private boolean sawMessage;
    private volatile String error = "";

    CodexEvents(Answer answer) {
        this.answer = answer;
    }

    @Override
    public void read(JsonNode event) {
        String type = event.path("type").asText();
        if (type.startsWith("item.")) {
            readItem(event.path("item"));
        } else if (type.equals("turn.completed")) {
            JsonNode usage = event.path("usage");
            answer.cost(new Usage(
                    usage.path("input_tokens").asLong(),
                    usage.path("cached_input_tokens").asLong(),
                    usage.path("cache_write_input_tokens").asLong(),
                    usage.path("output_tokens").asLong(),
                    false));
            // A refusal looks like a good run that said nothing.
            answer.end(sawMessage ? Answer.Ending.COMPLETE : Answer.Ending.REFUSED);
        } else if (type.equals("turn.failed")) {
            error = event.at("/error/message").asText("no reason given");
            if (error.contains("max_output_tokens")) {
                answer.end(Answer.Ending.CUT_OFF);
            } else if (error.contains("content_filter")) {
                answer.end(Answer.Ending.REFUSED);
            }
        }
    }

    private void readItem(JsonNode item) {
        switch (item.path("type").asText()) {
            case "agent_message" -> {
                sawMessage = true;
                answer.replace(item.path("text").asText());
            }
            case "reasoning", "error" -> {}
            default -> answer.end(Answer.Ending.USED_TOOL);
        }
    }

    @Override
    public String error() {
        return error;
    }
}
