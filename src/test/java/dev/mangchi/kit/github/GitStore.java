package dev.mangchi.kit.github;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheBuilder;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.internal.storage.pack.PackWriter;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.merge.MergeStrategy;
import org.eclipse.jgit.merge.ThreeWayMerger;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.filter.RevFilter;
import org.eclipse.jgit.treewalk.TreeWalk;

/** A real Git repository, in memory. Objects are named by their hex ids. */
final class GitStore {
    static final String HEADS = Constants.R_HEADS;

    record Node(FileMode mode, String sha) {}

    private interface Writing<T> {
        T with(ObjectInserter inserter) throws IOException;
    }

    private interface Walking<T> {
        T with(RevWalk walk) throws IOException;
    }

    final InMemoryRepository repository;

    GitStore(String name, String defaultBranch) {
        repository = new InMemoryRepository(new DfsRepositoryDescription(name));
        repository.getConfig().setBoolean("uploadpack", null, "allowfilter", true);
        repository.getConfig().setBoolean("uploadpack", null, "allowanysha1inwant", true);
        repository.getConfig().setBoolean("pack", null, "deltacompression", false);
        Io.get(() -> repository.updateRef(Constants.HEAD).link(HEADS + defaultBranch));
    }

    Optional<String> ref(String name) {
        return Optional.ofNullable(Io.get(() -> repository.exactRef(name)))
                .map(Ref::getObjectId)
                .map(ObjectId::name);
    }

    /** By name, without the prefix. */
    Map<String, String> refs(String prefix) {
        Map<String, String> found = new TreeMap<>();
        Io.get(() -> repository.getRefDatabase().getRefsByPrefix(prefix))
                .forEach(ref -> found.put(
                        ref.getName().substring(prefix.length()),
                        ref.getObjectId().name()));
        return found;
    }

    void setRef(String name, String sha) {
        RefUpdate.Result result = Io.get(() -> {
            RefUpdate update = repository.updateRef(name);
            update.setForceUpdate(true);
            update.setNewObjectId(ObjectId.fromString(sha));
            return sha.equals(Push.NONE) ? update.delete() : update.update();
        });
        if (!result.name().matches("NEW|FORCED|FAST_FORWARD|NO_CHANGE")) {
            throw new ApiError(422, "Reference update failed");
        }
    }

    /** The commit that a branch, a ref or an id names. */
    Optional<String> resolve(String name) {
        if (ObjectId.isId(name)) {
            return has(name, Constants.OBJ_COMMIT) ? Optional.of(name) : Optional.empty();
        }
        return ref(HEADS + name).or(() -> ref("refs/" + name)).or(() -> ref(name));
    }

    boolean has(String sha, int type) {
        return ObjectId.isId(sha)
                && Io.get(() -> {
                    try {
                        return repository.open(ObjectId.fromString(sha)).getType() == type;
                    } catch (MissingObjectException | IncorrectObjectTypeException e) {
                        return false;
                    }
                });
    }

    byte[] bytes(String sha) {
        return Io.get(() -> repository.open(ObjectId.fromString(sha)).getCachedBytes(Integer.MAX_VALUE));
    }

    RevCommit commit(String sha) {
        return walking(walk -> walk.parseCommit(ObjectId.fromString(sha)));
    }

    String treeOf(String commitOrTree) {
        return walking(walk -> walk.parseTree(ObjectId.fromString(commitOrTree)).name());
    }

    Optional<Node> node(String commitOrTree, String path) {
        return path.isEmpty()
                ? Optional.of(new Node(FileMode.TREE, treeOf(commitOrTree)))
                : Io.get(() -> {
                    try (TreeWalk walk =
                            TreeWalk.forPath(repository, path, ObjectId.fromString(treeOf(commitOrTree)))) {
                        return Optional.ofNullable(walk)
                                .map(it -> new Node(
                                        it.getFileMode(0), it.getObjectId(0).name()));
                    }
                });
    }

    /** What a tree holds: its own entries, or every file below it. */
    Map<String, Node> list(String commitOrTree, boolean recursive) {
        return Io.get(() -> {
            Map<String, Node> nodes = new TreeMap<>();
            try (TreeWalk walk = new TreeWalk(repository)) {
                walk.addTree(ObjectId.fromString(treeOf(commitOrTree)));
                walk.setRecursive(recursive);
                while (walk.next()) {
                    nodes.put(
                            walk.getPathString(),
                            new Node(walk.getFileMode(0), walk.getObjectId(0).name()));
                }
            }
            return nodes;
        });
    }

    String writeBlob(byte[] content) {
        return writing(inserter -> inserter.insert(Constants.OBJ_BLOB, content).name());
    }

    /** The tree of {@code base}, which may be null, with these changes: {@link Node}s, or what {@link Entry#of} takes. */
    String writeTree(String base, Map<String, ?> changes) {
        Map<String, Node> nodes = base == null ? new TreeMap<>() : list(base, true);
        return writing(inserter -> {
            for (Map.Entry<String, ?> change : changes.entrySet()) {
                if (change.getValue() instanceof Node node) {
                    nodes.put(change.getKey(), node);
                } else {
                    Entry entry = Entry.of(change.getValue());
                    ObjectId id = entry.mode == FileMode.GITLINK
                            ? inserter.idFor(Constants.OBJ_COMMIT, entry.content)
                            : inserter.insert(Constants.OBJ_BLOB, entry.content);
                    nodes.put(change.getKey(), new Node(entry.mode, id.name()));
                }
            }
            DirCache index = DirCache.newInCore();
            DirCacheBuilder builder = index.builder();
            nodes.forEach((path, node) -> {
                if (node.mode != FileMode.MISSING) {
                    DirCacheEntry entry = new DirCacheEntry(path);
                    entry.setFileMode(node.mode);
                    entry.setObjectId(ObjectId.fromString(node.sha));
                    builder.add(entry);
                }
            });
            builder.finish();
            return index.writeTree(inserter).name();
        });
    }

    String writeCommit(CommitBuilder commit) {
        return writing(inserter -> inserter.insert(commit).name());
    }

    /** The merged tree, unless the two conflict. */
    Optional<String> merge(String ours, String theirs) {
        return Io.get(() -> {
            ThreeWayMerger merger = MergeStrategy.RECURSIVE.newMerger(repository, true);
            return merger.merge(ObjectId.fromString(ours), ObjectId.fromString(theirs))
                    ? Optional.of(merger.getResultTreeId().name())
                    : Optional.empty();
        });
    }

    Optional<String> mergeBase(String one, String other) {
        return walking(walk -> {
            walk.setRevFilter(RevFilter.MERGE_BASE);
            walk.markStart(walk.parseCommit(ObjectId.fromString(one)));
            walk.markStart(walk.parseCommit(ObjectId.fromString(other)));
            return Optional.ofNullable(walk.next()).map(RevCommit::name);
        });
    }

    boolean contains(String tip, String ancestor) {
        return mergeBase(tip, ancestor).equals(Optional.of(ancestor));
    }

    /** Newest first. */
    List<String> log(String tip, Collection<String> excluded) {
        return walking(walk -> {
            walk.markStart(walk.parseCommit(ObjectId.fromString(tip)));
            for (String sha : excluded) {
                walk.markUninteresting(walk.parseCommit(ObjectId.fromString(sha)));
            }
            List<String> commits = new ArrayList<>();
            walk.forEach(commit -> commits.add(commit.name()));
            return commits;
        });
    }

    void copyFrom(GitStore source, String tip) {
        writing(inserter -> {
            ByteArrayOutputStream pack = new ByteArrayOutputStream();
            try (PackWriter writer = new PackWriter(source.repository)) {
                writer.preparePack(NullProgressMonitor.INSTANCE, Set.of(ObjectId.fromString(tip)), Set.of());
                writer.writePack(NullProgressMonitor.INSTANCE, NullProgressMonitor.INSTANCE, pack);
            }
            return inserter.newPackParser(new ByteArrayInputStream(pack.toByteArray()))
                    .parse(NullProgressMonitor.INSTANCE);
        });
    }

    private <T> T writing(Writing<T> work) {
        return Io.get(() -> {
            try (ObjectInserter inserter = repository.newObjectInserter()) {
                T result = work.with(inserter);
                inserter.flush();
                return result;
            }
        });
    }

    private <T> T walking(Walking<T> work) {
        return Io.get(() -> {
            try (RevWalk walk = new RevWalk(repository)) {
                return work.with(walk);
            }
        });
    }
}
