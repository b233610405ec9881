package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Reads GitHub's JSON, in which nearly anything can be null. */
final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    static JsonNode parse(Answer answer) {
        if (answer.cut()) {
            throw new RejectedException(413, "GitHub's answer is too large to read.");
        }
        try {
            return MAPPER.readTree(answer.body());
        } catch (IOException e) {
            throw new TryLaterException("GitHub's answer was not JSON. If this goes on, check its API address.");
        }
    }

    /** The words of an error, which come in three shapes. */
    static String complaint(Answer answer) {
        try {
            JsonNode error = MAPPER.readTree(answer.body());
            return Stream.concat(Stream.of(error), items(error.path("errors")))
                    .map(part -> part.isTextual()
                            ? part.asText()
                            : part.path("message").asText(text(part, "/field") + " " + text(part, "/code")))
                    .collect(Collectors.joining("; "));
        } catch (IOException e) {
            return "it gave no reason";
        }
    }

    static Stream<JsonNode> items(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }

    /** Empty when missing or null. */
    static String text(JsonNode node, String pointer) {
        return node.at(pointer).asText("");
    }

    /** The epoch when missing or null. */
    static Instant time(JsonNode node, String pointer) {
        String text = text(node, pointer);
        return text.isEmpty() ? Instant.EPOCH : OffsetDateTime.parse(text).toInstant();
    }
}
