package dev.mangchi.kit.models;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mangchi.loop.Usage;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** One API as its vendor serves it. */
interface Vendor {
    record Block(String text, boolean marked) {}

    record Outcome(Asked asked, String text, Fault.Kind fault, Usage usage) {}

    final class Rejection extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final int status;

        Rejection(int status, String message) {
            super(message);
            this.status = status;
        }

        int status() {
            return status;
        }
    }

    /** The prompt's text, in the order in which the model reads it. */
    List<Block> blocks(JsonNode body);

    /** The format that the reply is bound to, which vendors put before the prompt. */
    JsonNode format(JsonNode body);

    /** Throws a {@link Rejection} for what the vendor refuses, and for what mangchi must never send. */
    void check(Asked asked);

    Fault.Status error(int status, String message);

    Fault.Status noCredit();

    /** Streams all of the text, but not the end. */
    void begin(Wire wire, Outcome outcome) throws IOException;

    void end(Wire wire, Outcome outcome) throws IOException;

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new Rejection(400, message);
        }
    }

    static void checkCommon(JsonNode body, String... unsupported) {
        require(body.path("model").isTextual(), "model: Field required");
        for (String name : unsupported) {
            require(!body.has(name), "Unsupported parameter: '" + name + "' is not supported with this model.");
        }
    }

    /** Content is a string or a list of parts. */
    static Stream<Block> content(JsonNode content, String mark) {
        return content.isTextual()
                ? Stream.of(new Block(content.asText(), false))
                : content.valueStream()
                        .filter(part -> part.has("text"))
                        .map(part -> new Block(part.path("text").asText(), part.has(mark)));
    }

    static List<Block> conversation(JsonNode system, JsonNode messages, String mark) {
        return Stream.concat(Stream.of(system), messages.valueStream().map(message -> message.path("content")))
                .flatMap(content -> content(content, mark))
                .toList();
    }
}
