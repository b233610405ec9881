package dev.mangchi.pullrequest;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.text.RefusalException;

/** The bot's own records as versioned JSON. */
final class Stored {
    private static final int VERSION = 1;
    private static final String VERSION_FIELD = "schema_version";
    private static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

    private Stored() {}

    static String write(Record value) {
        ObjectNode tree = JSON.createObjectNode().put(VERSION_FIELD, VERSION);
        tree.setAll(JSON.<ObjectNode>valueToTree(value));
        return tree.toPrettyString() + "\n";
    }

    /** The refusal begins with {@code what}. */
    static <T extends Record> T read(String json, Class<T> type, String what) {
        try {
            JsonNode tree = JSON.readTree(json);
            if (!(tree instanceof ObjectNode fields)
                    || !tree.path(VERSION_FIELD).isInt()) {
                throw new RefusalException(what + " is damaged.");
            }
            if (fields.remove(VERSION_FIELD).asInt() > VERSION) {
                throw new RefusalException(what + " was written by a newer mangchi; upgrade this one.");
            }
            return JSON.treeToValue(fields, type);
        } catch (JsonProcessingException e) {
            throw new RefusalException(what + " is damaged.", e);
        }
    }
}
