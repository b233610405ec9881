package dev.mangchi.git;

import dev.mangchi.report.Outgoing;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Reads and writes whole folders of the records branch. */
final class RecordFolders {
    private RecordFolders() {}

    static Map<String, byte[]> read(Records records, String folder) {
        Map<String, byte[]> files = new TreeMap<>();
        records.current()
                .ifPresent(snapshot -> snapshot.contents(
                                snapshot.under(folder).stream()
                                        .filter(Entry::isFile)
                                        .toList(),
                                1 << 20)
                        .forEach((path, bytes) -> files.put(path.substring(folder.length() + 1), bytes)));
        return files;
    }

    static String write(Records records, String folder, Map<String, byte[]> files, Outgoing message, Instant time) {
        return records.update(current -> new Change(inside(folder, files), message, time));
    }

    static String replace(Records records, String folder, Map<String, byte[]> files, Outgoing message, Instant time) {
        return records.update(current -> new Change(inside(folder, files), Set.of(folder), message, time));
    }

    private static Map<String, byte[]> inside(String folder, Map<String, byte[]> files) {
        Map<String, byte[]> byPath = new TreeMap<>();
        files.forEach((name, bytes) -> byPath.put(folder + "/" + name, bytes));
        return byPath;
    }
}
