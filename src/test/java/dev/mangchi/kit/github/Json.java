package dev.mangchi.kit.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** Terse JSON and addresses. */
final class Json {
    static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    static ObjectNode obj(Object... keysAndValues) {
        return with(MAPPER.createObjectNode(), keysAndValues);
    }

    static ObjectNode with(ObjectNode node, Object... keysAndValues) {
        for (int i = 0; i < keysAndValues.length; i += 2) {
            node.set((String) keysAndValues[i], node(keysAndValues[i + 1]));
        }
        return node;
    }

    /** Gives each of the space-separated fields the same value. */
    static ObjectNode fill(ObjectNode node, Object value, String fields) {
        for (String field : fields.split(" ", -1)) {
            node.set(field, node(value));
        }
        return node;
    }

    /** Adds {@code NAME_url: base/NAME} for each space-separated name. */
    static ObjectNode urls(ObjectNode node, String base, String names) {
        for (String name : names.split(" ", -1)) {
            node.put(name + "_url", base + "/" + name);
        }
        return node;
    }

    static ObjectNode links(String href, String names) {
        return fill(obj(), obj("href", href), names);
    }

    static JsonNode node(Object value) {
        if (value == null) {
            return NullNode.instance;
        } else if (value instanceof JsonNode json) {
            return json;
        } else if (value instanceof Instant time) {
            return node(time.truncatedTo(ChronoUnit.SECONDS).toString());
        } else if (value instanceof Collection<?> items) {
            ArrayNode array = MAPPER.createArrayNode();
            items.forEach(item -> array.add(node(item)));
            return array;
        } else if (value instanceof String text) {
            return MAPPER.getNodeFactory().textNode(text);
        }
        return MAPPER.valueToTree(value);
    }

    static String escape(String path) {
        return URLEncoder.encode(path, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("%2F", "/");
    }

    /** In a path, unlike a query, a plus sign is itself. */
    static String unescape(String path) {
        return URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    static Map<String, String> form(String encoded) {
        Map<String, String> fields = new LinkedHashMap<>();
        if (encoded != null && !encoded.isEmpty()) {
            for (String pair : encoded.split("&", -1)) {
                String[] parts = pair.split("=", 2);
                fields.put(
                        URLDecoder.decode(parts[0], StandardCharsets.UTF_8),
                        parts.length == 2 ? URLDecoder.decode(parts[1], StandardCharsets.UTF_8) : "");
            }
        }
        return fields;
    }
}
