package dev.mangchi.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A repository that remembers each batch that was read from it. */
final class FilesInMemory implements RepositoryFiles {
    final List<List<String>> batches = new ArrayList<>();
    private final Map<String, byte[]> files = new TreeMap<>();

    /** Each file holds a line that names it. */
    FilesInMemory(String... paths) {
        for (String path : paths) {
            with(path, "text of " + path + "\n");
        }
    }

    FilesInMemory with(String path, String text) {
        return with(path, text.getBytes(UTF_8));
    }

    FilesInMemory with(String path, byte[] bytes) {
        files.put(path, bytes);
        return this;
    }

    @Override
    public List<String> paths() {
        return List.copyOf(files.keySet());
    }

    @Override
    public Map<String, byte[]> read(Collection<String> paths, int mostBytesEach) {
        batches.add(List.copyOf(paths));
        Map<String, byte[]> found = new HashMap<>(files);
        found.entrySet().removeIf(file -> !paths.contains(file.getKey()) || file.getValue().length > mostBytesEach);
        return found;
    }
}
