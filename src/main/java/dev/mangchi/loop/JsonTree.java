package dev.mangchi.loop;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One JSON value as maps, lists and strings, and how many characters it took. */
record JsonTree(@Nullable Object value, int length) {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    /** Reads the value at the start of the text and ignores what follows it. */
    static JsonTree read(String text) throws InvalidReplyException {
        try (JsonParser parser = FACTORY.createParser(new StringReader(text))) {
            parser.nextToken();
            Object value = value(parser, new TreeLimits(), 0);
            return new JsonTree(value, (int) parser.currentLocation().getCharOffset());
        } catch (JsonProcessingException e) {
            throw new InvalidReplyException("The reply is not valid JSON: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable Object value(JsonParser parser, TreeLimits limits, int depth)
            throws IOException, InvalidReplyException {
        limits.count(depth);
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = parser.currentName();
                parser.nextToken();
                map.put(key, value(parser, limits, depth + 1));
            }
            return map;
        }
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            List<@Nullable Object> list = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                list.add(value(parser, limits, depth + 1));
            }
            return list;
        }
        return parser.hasToken(JsonToken.VALUE_NULL) ? null : limits.count(parser.getText());
    }
}
