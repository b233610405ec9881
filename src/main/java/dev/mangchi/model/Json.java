package dev.mangchi.model;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Jackson's trees without its ObjectMapper, which takes longer to start than five instant calls take to run. */
final class Json {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonFactory STREAMS = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(64)
                    .maxTokenCount(200_000)
                    .build())
            .build();

    private Json() {}

    static ObjectNode object() {
        return NODES.objectNode();
    }

    static byte[] bytes(ObjectNode object) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator generator = STREAMS.createGenerator(bytes)) {
            write(object, generator);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void write(JsonNode node, JsonGenerator generator) throws IOException {
        if (node.isObject()) {
            generator.writeStartObject();
            for (Map.Entry<String, JsonNode> field : node.properties()) {
                generator.writeFieldName(field.getKey());
                write(field.getValue(), generator);
            }
            generator.writeEndObject();
        } else if (node.isArray()) {
            generator.writeStartArray();
            for (JsonNode element : node) {
                write(element, generator);
            }
            generator.writeEndArray();
        } else if (node instanceof POJONode holder && holder.getPojo() instanceof RawValue raw) {
            generator.writeRawValue(raw.rawValue().toString());
        } else if (node.isTextual()) {
            generator.writeString(node.asText());
        } else {
            generator.writeRawValue(node.asText());
        }
    }

    /** A null reads as the missing node: servers use the two alike. */
    static JsonNode parse(byte[] json) throws IOException {
        try (JsonParser parser = STREAMS.createParser(json)) {
            if (parser.nextToken() == null) {
                throw new JsonParseException(parser, "No content");
            }
            return value(parser);
        }
    }

    /** The missing node for what is not JSON, such as a proxy's error page. */
    static JsonNode parseOrMissing(String text) {
        try {
            return parse(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            return NODES.missingNode();
        }
    }

    private static JsonNode value(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            ObjectNode object = object();
            for (String name; (name = parser.nextFieldName()) != null; ) {
                parser.nextToken();
                object.set(name, value(parser));
            }
            return object;
        }
        if (token == JsonToken.START_ARRAY) {
            ArrayNode array = NODES.arrayNode();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                array.add(value(parser));
            }
            return array;
        }
        if (token.isNumeric()) {
            return token == JsonToken.VALUE_NUMBER_INT
                    ? NODES.numberNode(parser.getLongValue())
                    : NODES.numberNode(parser.getDoubleValue());
        }
        if (token.isBoolean()) {
            return NODES.booleanNode(parser.getBooleanValue());
        }
        return token == JsonToken.VALUE_STRING ? NODES.textNode(parser.getText()) : NODES.missingNode();
    }
}
