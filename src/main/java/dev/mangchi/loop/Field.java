package dev.mangchi.loop;

import dev.mangchi.text.Plain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A value in a reply: text as it was written, a list, a map, or nothing. Its name places it in a complaint. */
record Field(String name, @Nullable Object value) {
    boolean isAbsent() {
        return value == null;
    }

    Field get(String key) throws InvalidReplyException {
        String child = name.isEmpty() ? key : name + "." + key;
        if (value == null) {
            return new Field(child, null);
        }
        if (value instanceof Map<?, ?> map) {
            return new Field(child, map.get(key));
        }
        throw invalid("must be an object");
    }

    List<Field> items(int most) throws InvalidReplyException {
        if (value == null) {
            return List.of();
        }
        if (!(value instanceof List<?> list)) {
            throw invalid("must be a list");
        }
        if (list.size() > most) {
            throw invalid("has " + list.size() + " entries, and at most " + most + " are allowed");
        }
        List<Field> items = new ArrayList<>();
        for (Object item : list) {
            items.add(new Field(name + "[" + items.size() + "]", item));
        }
        return items;
    }

    String exactText() throws InvalidReplyException {
        if (value instanceof String text) {
            return text;
        }
        throw invalid(value == null ? "is missing" : "must be a string");
    }

    String text() throws InvalidReplyException {
        String text = exactText().strip();
        if (text.isEmpty()) {
            throw invalid("is empty");
        }
        return text;
    }

    String textOrEmpty() throws InvalidReplyException {
        return value == null ? "" : exactText().strip();
    }

    int number() throws InvalidReplyException {
        String text = text();
        if (!text.matches("\\d{1,9}")) {
            throw invalid("must be a whole number");
        }
        return Integer.parseInt(text);
    }

    <E extends Enum<E>> E oneOf(Class<E> type) throws InvalidReplyException {
        String text = text();
        for (E constant : type.getEnumConstants()) {
            if (constant.name().equalsIgnoreCase(text)) {
                return constant;
            }
        }
        String choices = Arrays.stream(type.getEnumConstants()).map(E::toString).collect(Collectors.joining(", "));
        throw invalid("is '" + Plain.line(text, 40) + "' but must be one of " + choices);
    }

    InvalidReplyException invalid(String fault) {
        return new InvalidReplyException(name + " " + fault + ".");
    }
}
