package dev.mangchi.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.loop.Request;
import java.util.Map;
import java.util.Set;

/** One vendor's wire format. */
interface Api {
    /**
     * Where an API is found.
     *
     * @param usualBase empty for an API that has no home, and whose servers need no key
     * @param resource the end of the path, after {@code /v1}
     */
    record Address(String keyVariable, String baseVariable, String usualBase, String resource) {}

    Address address();

    /** The base URL's path, with no slash at its end, made ready for the resource. */
    default String root(String path) {
        return path.isEmpty() ? "/v1" : path;
    }

    default Map<String, String> headers(String key) {
        return key.isEmpty() ? Map.of() : Map.of("Authorization", "Bearer " + key);
    }

    ObjectNode body(String model, Request request, Set<Extra> extras);

    /** Those that this API can send. */
    Set<Extra> extras();

    /** Adds one event of the stream to the answer, and says whether it was the last. */
    boolean read(JsonNode event, Answer answer) throws HttpFailure;
}
