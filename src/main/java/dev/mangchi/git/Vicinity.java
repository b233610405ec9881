package dev.mangchi.git;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Lists the folders round one file, nearest first, until it has seen enough, so that the cost does not grow with the
 * repository. Those above the file, and test folders that mirror them, are always listed.
 */
final class Vicinity {
    static final int ENOUGH_ENTRIES = 4000;
    private static final int SMALLEST_BATCH = 8;
    private static final int MOST_BATCHES = 40;
    private static final Set<String> TEST_FOLDERS = Set.of("test", "tests", "__tests__", "spec", "unit");

    private final List<String> folder;
    private final Set<String> familiar = new HashSet<>(TEST_FOLDERS);

    Vicinity(String file) {
        List<String> names = names(file);
        folder = names.subList(0, names.size() - 1);
        familiar.addAll(folder);
    }

    /** {@code open} lists several folders in one request. */
    List<String> paths(Entry root, Function<List<Entry>, List<Entry>> open) {
        List<String> files = new ArrayList<>();
        List<Entry> unopened = new ArrayList<>();
        List<Entry> batch = List.of(root);
        int seen = 0;
        int opened = 0;
        for (int round = 0; round < MOST_BATCHES && !batch.isEmpty(); round++) {
            List<Entry> found = open.apply(batch);
            found.stream().filter(Entry::isFile).map(Entry::path).forEach(files::add);
            found.stream().filter(entry -> entry.kind() == Entry.Kind.FOLDER).forEach(unopened::add);
            seen += found.size();
            opened += batch.size();
            // A folder's size is unknown until it has been fetched, so batches grow by steps, guessing from the last.
            int affordable = (ENOUGH_ENTRIES - seen) / Math.max(1, found.size() / batch.size());
            batch = next(unopened, Math.min(affordable, Math.max(SMALLEST_BATCH, 4 * opened)));
            unopened.removeAll(Set.copyOf(batch));
        }
        files.sort(Comparator.naturalOrder());
        return files;
    }

    private List<Entry> next(List<Entry> unopened, int affordable) {
        long mirrors =
                unopened.stream().filter(this::mirrors).limit(SMALLEST_BATCH).count();
        return unopened.stream()
                .sorted(Comparator.comparing((Entry entry) -> !mirrors(entry)).thenComparingInt(this::steps))
                .limit(Math.max(mirrors, affordable))
                .toList();
    }

    private boolean mirrors(Entry entry) {
        return familiar.containsAll(names(entry.path()));
    }

    /** Up from the file's folder and down to that one. */
    private int steps(Entry entry) {
        List<String> other = names(entry.path());
        int shared = 0;
        while (shared < Math.min(folder.size(), other.size())
                && folder.get(shared).equals(other.get(shared))) {
            shared++;
        }
        return folder.size() + other.size() - 2 * shared;
    }

    private static List<String> names(String path) {
        return List.of(path.split("/", -1));
    }
}
