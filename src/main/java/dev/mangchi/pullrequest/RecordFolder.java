package dev.mangchi.pullrequest;

import dev.mangchi.git.Change;
import dev.mangchi.git.Entry;
import dev.mangchi.git.Snapshot;
import dev.mangchi.report.Outgoing;
import dev.mangchi.store.VersionedJson;
import dev.mangchi.text.RefusalException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One refinement's folder on the records branch. Nothing that was paid for is ever written over. */
public record RecordFolder(Session session, String folder) {
    private static final String ARCHIVE = "earlier-";

    /**
     * Returns a commit that holds the files. Those of an earlier refinement move to a subfolder. What another workflow
     * has written since stays as it is.
     */
    public String write(Lineage ours, Map<String, byte[]> files, Instant time) {
        Outgoing message = session.plainPass().plain("Record " + folder);
        return session.remote().records().update(branch -> {
            Optional<Lineage> found = branch.flatMap(this::lineage);
            if (session.host().isWorkflow()
                    && found.filter(other -> other.isAheadOf(ours)).isPresent()) {
                return new Change(Map.of(), message, time);
            }
            Map<String, byte[]> written = new HashMap<>();
            if (found.filter(other -> other.origin().equals(ours.origin())).isEmpty()) {
                branch.ifPresent(snapshot -> written.putAll(archived(snapshot)));
            }
            files.forEach((name, bytes) -> written.put(folder + "/" + name, bytes));
            written.put(folder + "/" + Lineage.FILE.name(), Lineage.FILE.write(ours));
            return new Change(written, branch.map(this::paths).orElse(Set.of()), message, time);
        });
    }

    /** Whose state the folder holds now. */
    public Optional<Lineage> lineage() {
        return session.remote().records().current().flatMap(this::lineage);
    }

    /** The folder's own files by name, without its subfolders. */
    public Map<String, byte[]> read(Snapshot branch) {
        Map<String, byte[]> files = new HashMap<>();
        branch.read(paths(branch), VersionedJson.MOST_BYTES)
                .forEach((path, bytes) -> files.put(path.substring(folder.length() + 1), bytes));
        return files;
    }

    /** At that commit, so that an old review's link still shows what it spoke of. */
    public String url(String commit) {
        return session.repo().info().folderUrl(commit, folder);
    }

    String downloadUrl(String commit, String name) {
        return session.repo().info().fileUrl(commit, folder + "/" + name).replace("/blob/" + commit, "/raw/" + commit);
    }

    private Set<String> paths(Snapshot branch) {
        return branch.list(folder).stream()
                .filter(Entry::isFile)
                .map(Entry::path)
                .collect(Collectors.toSet());
    }

    private Optional<Lineage> lineage(Snapshot branch) {
        try {
            return branch.read(folder + "/" + Lineage.FILE.name(), 1024).map(Lineage.FILE::read);
        } catch (RefusalException damaged) {
            return Optional.empty();
        }
    }

    private Map<String, byte[]> archived(Snapshot branch) {
        List<String> names = branch.list(folder).stream().map(Entry::name).toList();
        String archive = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> ARCHIVE + n)
                .filter(name -> !names.contains(name))
                .findFirst()
                .orElseThrow();
        Map<String, byte[]> moved = new HashMap<>();
        read(branch).forEach((name, bytes) -> moved.put(folder + "/" + archive + "/" + name, bytes));
        return moved;
    }
}
