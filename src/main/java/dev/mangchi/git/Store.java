package dev.mangchi.git;

import dev.mangchi.text.RefusalException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** The remote's objects, each fetched when it is first needed. Commits and trees are kept; blobs are not. */
final class Store {
    private static final int MOST_PACK_BYTES = 256 << 20;
    private static final int PACK_OVERHEAD = 64 << 10;
    private static final String ONLY_WANTED = "tree:0";
    private static final String NO_BLOBS = "blob:none";

    private final Wire wire;
    private final Packs packs = new Packs();
    private boolean servesSingleTrees = true;

    Store(Wire wire) {
        this.wire = wire;
    }

    Packs packs() {
        return packs;
    }

    RevCommit commit(ObjectId id) {
        if (!packs.has(id)) {
            fetch(List.of(id), 1, ONLY_WANTED);
        }
        return RevCommit.parse(packs.bytes(id));
    }

    /** That many generations of commits, with their trees. */
    void fetchHistory(ObjectId commit, int depth) {
        fetch(List.of(commit), depth, NO_BLOBS);
    }

    Tree tree(ObjectId id) {
        fetchTrees(List.of(id));
        return Tree.parse(packs.bytes(id));
    }

    /** Those trees without what lies below them, where the server can do that. */
    void fetchTrees(Collection<ObjectId> ids) {
        List<ObjectId> missing = missing(ids);
        if (!missing.isEmpty() && servesSingleTrees) {
            fetch(missing, 0, ONLY_WANTED);
            missing = missing(missing);
            servesSingleTrees = missing.isEmpty();
        }
        fetchWholeTrees(missing);
    }

    /** Those of these trees that are missing, with every tree below them. */
    void fetchWholeTrees(Collection<ObjectId> ids) {
        List<ObjectId> missing = missing(ids);
        if (!missing.isEmpty()) {
            fetch(missing, 0, NO_BLOBS);
        }
    }

    /** Those within the limit. A server without filters has sent them already, with their commit. */
    Map<ObjectId, byte[]> blobs(List<ObjectId> ids, int mostBytesEach) {
        Map<ObjectId, byte[]> blobs = download(missing(ids), mostBytesEach);
        ids.stream().filter(packs::has).forEach(id -> blobs.put(id, packs.bytes(id)));
        blobs.values().removeIf(bytes -> bytes.length > mostBytesEach);
        return blobs;
    }

    /** Git cannot say how large a blob is, so a download stops at the limit, and a batch that hits it is halved. */
    private Map<ObjectId, byte[]> download(List<ObjectId> ids, int mostBytesEach) {
        Map<ObjectId, byte[]> blobs = new HashMap<>();
        if (ids.isEmpty()) {
            return blobs;
        }
        long expected = ids.size() * (mostBytesEach + mostBytesEach / 100L + 100) + PACK_OVERHEAD;
        Optional<byte[]> pack = wire.fetch(ids, 0, NO_BLOBS, (int) Math.min(MOST_PACK_BYTES, expected));
        Packs batch = new Packs();
        if (pack.isPresent() && batch.add(pack.get(), mostBytesEach)) {
            ids.forEach(id -> blobs.put(id, batch.bytes(id)));
        } else if (ids.size() > 1) {
            blobs.putAll(download(ids.subList(0, ids.size() / 2), mostBytesEach));
            blobs.putAll(download(ids.subList(ids.size() / 2, ids.size()), mostBytesEach));
        }
        return blobs;
    }

    private List<ObjectId> missing(Collection<ObjectId> ids) {
        return ids.stream().distinct().filter(id -> !packs.has(id)).toList();
    }

    private void fetch(List<ObjectId> wants, int depth, String filter) {
        Optional<byte[]> pack = wire.fetch(wants, depth, filter, MOST_PACK_BYTES);
        if (pack.isEmpty() || !packs.add(pack.get(), MOST_PACK_BYTES)) {
            throw new RefusalException("GitHub sent over 256 MB for one commit, which is more than mangchi reads.");
        }
    }
}
