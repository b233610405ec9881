package dev.mangchi.git;

import dev.mangchi.github.TryLaterException;
import dev.mangchi.report.Outgoing;
import dev.mangchi.text.RefusalException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.eclipse.jgit.lib.ObjectId;

/** The orphan branch that holds every refinement's folder. Writers that race all land, and its history only grows. */
public final class Records {
    public static final String BRANCH = "mangchi/records";
    private static final int MOST_FILE_BYTES = 64 << 20;
    private static final int MOST_ATTEMPTS = 12;

    private final Pusher pusher;

    Records(Pusher pusher) {
        this.pusher = pusher;
    }

    /** The branch as it stands now; empty before the first record. */
    public Optional<Snapshot> current() {
        return pusher.wire().tip(BRANCH).map(tip -> new Snapshot(pusher.store(), tip));
    }

    /** Every file in and below a folder, by its path from there; none if there is no such folder. */
    public Map<String, byte[]> read(String folder) {
        Map<String, byte[]> files = new TreeMap<>();
        current().ifPresent(snapshot -> {
            List<Entry> entries = snapshot.under(folder).stream()
                    .filter(entry -> entry.isFile() && !entry.path().equals(folder))
                    .toList();
            snapshot.contents(entries, MOST_FILE_BYTES)
                    .forEach((path, bytes) -> files.put(path.substring(folder.length() + 1), bytes));
            if (files.size() < entries.size()) {
                throw new RefusalException(
                        "A file in `%s` on the branch `%s` is over 64 MB. Delete it.".formatted(folder, BRANCH));
            }
        });
        return files;
    }

    /** Writes files into a folder, whose other files stay. Returns a commit that holds them. */
    public String write(String folder, Map<String, byte[]> files, Outgoing message, Instant time) {
        return update(current -> new Change(inside(folder, files), message, time));
    }

    /** As {@link #write}, but the folder's other files go. */
    public String replace(String folder, Map<String, byte[]> files, Outgoing message, Instant time) {
        return update(current -> new Change(inside(folder, files), Set.of(folder), message, time));
    }

    /** Commits a change that depends on what is there. After a lost race the change is asked for again. */
    public String update(Function<Optional<Snapshot>, Change> changeOf) {
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            Optional<Snapshot> current = current();
            Optional<ObjectId> tip = current.map(Snapshot::sha).map(ObjectId::fromString);
            Change change = changeOf.apply(current);
            TreeEdit edit = new TreeEdit(pusher.store(), tip, change);
            Optional<ObjectId> commit = tip.isPresent() && edit.changed().isEmpty()
                    ? tip
                    : pusher.commit(BRANCH, tip.orElse(ObjectId.zeroId()), edit, change, false);
            if (commit.isPresent()) {
                return commit.get().name();
            }
        }
        throw new TryLaterException("Too many writers at once on the branch " + BRANCH + ".");
    }

    private static Map<String, byte[]> inside(String folder, Map<String, byte[]> files) {
        Map<String, byte[]> byPath = new TreeMap<>();
        files.forEach((name, bytes) -> byPath.put(folder + "/" + name, bytes));
        return byPath;
    }
}
