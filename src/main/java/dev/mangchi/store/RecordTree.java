package dev.mangchi.store;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Records to and from a {@link PlainJson}: components only, in snake case, enums by {@code toString}. Reading takes null
 * only where a component is {@code @Nullable}, and throws {@code IllegalArgumentException} with the place of a fault.
 */
final class RecordTree {
    private record Field(String name, Method accessor, Type type, boolean nullable) {}

    private record Shape(Constructor<?> constructor, List<Field> fields) {}

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return shapeOf(type);
        }
    };

    private RecordTree() {}

    static Map<String, @Nullable Object> write(Record value, Set<String> leftOut) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (Field field : SHAPES.get(value.getClass()).fields()) {
            if (!leftOut.contains(field.name())) {
                try {
                    object.put(field.name(), writeValue(field.accessor().invoke(value)));
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
        return object;
    }

    /** The given components are those that {@link #write} left out. */
    static <T> T read(Class<T> type, Map<?, ?> object, Map<String, Object> given) {
        return type.cast(readRecord(type, object, given, ""));
    }

    private static @Nullable Object writeValue(@Nullable Object value) {
        if (value instanceof Record nested) {
            return write(nested, Set.of());
        }
        if (value instanceof List<?> list) {
            return list.stream().map(RecordTree::writeValue).toList();
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> object = new LinkedHashMap<>();
            map.forEach((key, element) -> object.put(key.toString(), writeValue(element)));
            return object;
        }
        return value instanceof Enum<?> ? value.toString() : value;
    }

    private static Object readRecord(Class<?> type, Map<?, ?> object, Map<String, Object> given, String prefix) {
        Shape shape = SHAPES.get(type);
        List<@Nullable Object> arguments = new ArrayList<>();
        for (Field field : shape.fields()) {
            Object value = object.get(field.name());
            if (given.containsKey(field.name())) {
                arguments.add(given.get(field.name()));
            } else if (value == null && field.nullable() && object.containsKey(field.name())) {
                arguments.add(null);
            } else {
                arguments.add(readValue(field.type(), value, prefix + field.name()));
            }
        }
        try {
            return shape.constructor().newInstance(arguments.toArray());
        } catch (InvocationTargetException e) {
            throw new IllegalArgumentException(prefix + "* holds impossible values", e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Object readValue(Type type, @Nullable Object value, String place) {
        if (value == null) {
            throw new IllegalArgumentException(place + " is missing");
        }
        if (type instanceof ParameterizedType generic) {
            return readCollection(generic, value, place);
        }
        Class<?> kind = (Class<?>) type;
        if (kind.isRecord() && value instanceof Map<?, ?> object) {
            return readRecord(kind, object, Map.of(), place + ".");
        }
        if (kind.isEnum()) {
            for (Object constant : kind.getEnumConstants()) {
                if (constant.toString().equals(value)) {
                    return constant;
                }
            }
            throw new IllegalArgumentException(place + " has an unknown value");
        }
        if ((kind == int.class || kind == Integer.class)
                && value instanceof Long number
                && number == number.intValue()) {
            return number.intValue();
        }
        if (kind.isInstance(value)
                || (kind == long.class && value instanceof Long)
                || (kind == boolean.class && value instanceof Boolean)) {
            return value;
        }
        throw wrongKind(place);
    }

    private static Object readCollection(ParameterizedType type, Object value, String place) {
        Type[] arguments = type.getActualTypeArguments();
        if (type.getRawType() == List.class && value instanceof List<?> list) {
            List<Object> elements = new ArrayList<>();
            list.forEach(
                    element -> elements.add(readValue(arguments[0], element, place + "[" + elements.size() + "]")));
            return List.copyOf(elements);
        }
        if (type.getRawType() == Map.class && value instanceof Map<?, ?> map) {
            Map<Object, Object> entries = new LinkedHashMap<>();
            map.forEach((key, element) ->
                    entries.put(readValue(arguments[0], key, place), readValue(arguments[1], element, place)));
            return Collections.unmodifiableMap(entries);
        }
        throw wrongKind(place);
    }

    private static IllegalArgumentException wrongKind(String place) {
        return new IllegalArgumentException(place + " has the wrong kind of value");
    }

    private static Shape shapeOf(Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        List<Field> fields = new ArrayList<>();
        for (RecordComponent component : components) {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
            fields.add(new Field(snakeCase(component.getName()), accessor, component.getGenericType(), nullable));
        }
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return new Shape(constructor, List.copyOf(fields));
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String snakeCase(String camelCase) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < camelCase.length(); i++) {
            char letter = camelCase.charAt(i);
            name.append(Character.isUpperCase(letter) ? "_" : "").append(Character.toLowerCase(letter));
        }
        return name.toString();
    }
}
