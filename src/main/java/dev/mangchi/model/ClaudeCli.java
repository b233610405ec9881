package dev.mangchi.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mangchi.loop.Request;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Claude Code. It is given no schema, because it would enforce one through a tool. */
record ClaudeCli(String id, String effort, Environment environment) implements VendorCli {
    private static final Product PRODUCT = new Product(
            "claude",
            "2.1.328",
            "npm install -g @anthropic-ai/claude-code@latest",
            "claude auth login",
            "ANTHROPIC_API_KEY");

    @Override
    public Product product() {
        return PRODUCT;
    }

    @Override
    public Invocation invocation(Request request, Path folder) {
        Map<String, String> variables = new HashMap<>(environment.variables());
        // Without this, "@path" anywhere in the reviewed code uploads that file, tools or no tools.
        variables.put("CLAUDE_CODE_DISABLE_ATTACHMENTS", "1");
        variables.put("CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC", "1");
        variables.put("CLAUDE_CODE_MAX_RETRIES", "2");
        return new Invocation(
                List.of(
                        "--print",
                        // Plain json shows only the last piece of a reply that came in several.
                        "--output-format=stream-json",
                        "--verbose",
                        "--model=" + id,
                        "--effort=" + effort,
                        "--system-prompt-file=" + folder.resolve(CliModel.INSTRUCTIONS),
                        "--tools=",
                        "--safe-mode",
                        // A login may live in the user's settings; safe mode keeps their hooks and servers off.
                        "--setting-sources=user",
                        "--settings={\"env\":{\"CLAUDE_CODE_DISABLE_ATTACHMENTS\":\"1\"}}",
                        "--strict-mcp-config",
                        "--disable-slash-commands",
                        "--no-session-persistence"),
                variables);
    }

    @Override
    public Reader reader(Answer answer) {
        return new Events(answer);
    }

    private static final class Events implements Reader {
        private final Answer answer;
        private final Set<String> messagesWithText = new HashSet<>();
        private boolean sawNoTools;
        private volatile String error = "";

        Events(Answer answer) {
            this.answer = answer;
        }

        @Override
        public void read(JsonNode event) {
            switch (event.path("type").asText()) {
                case "system" -> {
                    if (event.path("subtype").asText().equals("init")) {
                        JsonNode tools = event.path("tools");
                        sawNoTools = tools.isArray()
                                && tools.isEmpty()
                                && event.path("mcp_servers").isEmpty();
                        answer.end(sawNoTools ? Answer.Ending.NOT_YET : Answer.Ending.OFFERED_TOOLS);
                    }
                }
                case "assistant" -> readMessage(event.path("message"));
                case "result" -> readResult(event);
                default -> {}
            }
        }

        private void readMessage(JsonNode message) {
            // The program dresses its own errors up as messages.
            if (message.path("model").asText().equals("<synthetic>")) {
                return;
            }
            for (JsonNode block : message.path("content")) {
                MessagesApi.readBlock(block, answer);
                if (!block.path("text").asText().isEmpty()) {
                    messagesWithText.add(message.path("id").asText());
                }
            }
        }

        private void readResult(JsonNode result) {
            answer.cost(MessagesApi.usage(result.path("usage")));
            Answer.Ending ending = MessagesApi.ending(result.path("stop_reason").asText());
            if (messagesWithText.size() > 1) {
                // At its token limit the program asks the model to go on, and the seam cannot be trusted.
                answer.end(Answer.Ending.CUT_OFF);
            } else if (!result.path("is_error").asBoolean()) {
                answer.end(sawNoTools ? ending : Answer.Ending.OFFERED_TOOLS);
            } else if (ending == Answer.Ending.REFUSED || ending == Answer.Ending.CUT_OFF) {
                answer.end(ending);
            } else {
                String status = result.path("api_error_status").asText();
                String words =
                        result.path("result").asText(result.path("subtype").asText("no reason given"));
                error = (status.isEmpty() ? "" : "HTTP " + status + ": ") + words;
            }
        }

        @Override
        public String error() {
            return error;
        }
    }
}
