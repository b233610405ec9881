package dev.mangchi.git;

import dev.mangchi.context.RepositoryFiles;
import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;

/** The files of one commit, downloaded as they are asked for. The root folder's path is empty. */
public final class Snapshot implements RepositoryFiles {
    private static final int MOST_ENTRIES = 2_000_000;

    private final Store store;
    private final ObjectId commit;

    Snapshot(Store store, ObjectId commit) {
        this.store = store;
        this.commit = commit;
    }

    public String sha() {
        return commit.name();
    }

    public Optional<Entry> entry(String path) {
        return Optional.ofNullable(entries(List.of(path)).get(path));
    }

    /** What lies directly in a folder; nothing if that is no folder. */
    public List<Entry> list(String folder) {
        return entry(folder)
                .filter(entry -> entry.kind() == Entry.Kind.FOLDER)
                .map(this::children)
                .orElse(List.of());
    }

    /** Everything but folders at or below a path, sorted, without reading any file. */
    public List<Entry> under(String path) {
        List<Entry> leaves = new ArrayList<>();
        List<Entry> level = entry(path).stream().toList();
        int seen = 0;
        while (!level.isEmpty()) {
            store.fetchWholeTrees(folders(level));
            List<Entry> next = new ArrayList<>();
            for (Entry entry : level) {
                if (entry.kind() == Entry.Kind.FOLDER) {
                    next.addAll(children(entry));
                } else {
                    leaves.add(entry);
                }
                if (seen + next.size() > MOST_ENTRIES) {
                    throw new RefusalException(
                            "The repository has over 2,000,000 files, which is more than mangchi lists.");
                }
            }
            seen += next.size();
            level = next;
        }
        leaves.sort(Comparator.comparing(Entry::path));
        return leaves;
    }

    @Override
    public List<String> paths() {
        return under("").stream().filter(Entry::isFile).map(Entry::path).toList();
    }

    /** All of them in a repository of up to a few thousand files; in a larger one, the nearest few thousand. */
    @Override
    public List<String> pathsNear(String path) {
        return new Vicinity(path).paths(entry("").orElseThrow(), this::open);
    }

    /** Empty if that is no file, or is larger than that; {@link #entry} tells which. */
    public Optional<byte[]> read(String path, int mostBytes) {
        return Optional.ofNullable(read(List.of(path), mostBytes).get(path));
    }

    @Override
    public Map<String, byte[]> read(Collection<String> paths, int mostBytesEach) {
        Map<String, Entry> found = entries(paths);
        return contents(
                paths.stream()
                        .map(found::get)
                        .filter(entry -> entry != null && entry.isFile())
                        .toList(),
                mostBytesEach);
    }

    Map<String, byte[]> contents(List<Entry> blobs, int mostBytesEach) {
        Map<ObjectId, byte[]> byId =
                store.blobs(blobs.stream().map(Entry::objectId).distinct().toList(), mostBytesEach);
        Map<String, byte[]> byPath = new LinkedHashMap<>();
        blobs.forEach(entry ->
                Optional.ofNullable(byId.get(entry.objectId())).ifPresent(bytes -> byPath.put(entry.path(), bytes)));
        return byPath;
    }

    /** Those paths and the folders above them, at one request for each level. */
    Map<String, Entry> entries(Collection<String> paths) {
        Set<String> above = new HashSet<>();
        for (String path : paths) {
            for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
                above.add(path.substring(0, slash));
            }
            if (!path.isEmpty()) {
                above.add("");
            }
        }
        Set<String> wanted = new HashSet<>(paths);
        Map<String, Entry> found = new HashMap<>();
        List<Entry> level = List.of(
                new Entry("", Entry.Kind.FOLDER, store.commit(commit).getTree().name()));
        while (!level.isEmpty()) {
            level.forEach(entry -> found.put(entry.path(), entry));
            List<Entry> opened = level.stream()
                    .filter(entry -> entry.kind() == Entry.Kind.FOLDER && above.contains(entry.path()))
                    .toList();
            level = open(opened).stream()
                    .filter(entry -> wanted.contains(entry.path()) || above.contains(entry.path()))
                    .toList();
        }
        return found;
    }

    private List<Entry> open(List<Entry> folders) {
        store.fetchTrees(folders(folders));
        return folders.stream().flatMap(folder -> children(folder).stream()).toList();
    }

    private List<Entry> children(Entry folder) {
        return store.tree(folder.objectId()).nodes().stream()
                .map(node -> Entry.of(folder.path(), node))
                .toList();
    }

    private static List<ObjectId> folders(List<Entry> entries) {
        return entries.stream()
                .filter(entry -> entry.kind() == Entry.Kind.FOLDER)
                .map(Entry::objectId)
                .toList();
    }
}
