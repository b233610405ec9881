package dev.mangchi.store;

import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One kind of JSON file that holds a record, after its {@code schema_version}. Components may be strings, booleans,
 * ints, longs, enums, records, lists and maps, and null only where they are {@code @Nullable}.
 *
 * @param name the file's name, for messages
 */
public record VersionedJson<T extends Record>(String name, int version, Class<T> type) {
    public static final int MOST_BYTES = 32 * 1024 * 1024;
    private static final String VERSION = "schema_version";

    public byte[] write(T value) {
        return PlainJson.write(toTree(value, Set.of()));
    }

    /** Throws {@link DamagedFileException}, or {@code RefusalException} for a file from a newer release. */
    public T read(byte[] json) {
        return fromTree(parse(json), Map.of());
    }

    Map<String, @Nullable Object> toTree(T value, Set<String> leftOut) {
        Map<String, @Nullable Object> tree = new LinkedHashMap<>();
        tree.put(VERSION, version);
        tree.putAll(RecordTree.write(value, leftOut));
        return tree;
    }

    Map<String, @Nullable Object> parse(byte[] json) {
        if (json.length > MOST_BYTES) {
            throw new DamagedFileException(name, "it is over 32 MB");
        }
        Map<String, @Nullable Object> tree;
        try {
            tree = PlainJson.read(json);
        } catch (IOException e) {
            throw new DamagedFileException(name, "it is not one complete JSON object");
        }
        if (!(tree.get(VERSION) instanceof Long found) || found < 1) {
            throw new DamagedFileException(name, "it has no " + VERSION);
        }
        if (found > version) {
            throw new RefusalException(name + " was written by a newer release of mangchi (format " + found
                    + ", and this release reads up to " + version + "); upgrade mangchi to open it.");
        }
        return tree;
    }

    T fromTree(Map<String, @Nullable Object> tree, Map<String, Object> given) {
        try {
            return RecordTree.read(type, tree, given);
        } catch (IllegalArgumentException e) {
            throw new DamagedFileException(name, String.valueOf(e.getMessage()));
        }
    }
}
