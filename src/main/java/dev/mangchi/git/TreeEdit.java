package dev.mangchi.git;

import dev.mangchi.github.GitData;
import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;

/** A change applied to a commit's tree. It reads only the folders on the way to the changed files. */
final class TreeEdit {
    private final Store store;
    private final Optional<ObjectId> parent;
    private final Optional<ObjectId> before;
    private final Set<ObjectId> created = new LinkedHashSet<>();
    private final List<GitData.File> changed = new ArrayList<>();
    private final ObjectId after;

    TreeEdit(Store store, Optional<ObjectId> parent, Change change) {
        this.store = store;
        this.parent = parent;
        this.before = parent.map(id -> store.commit(id).getTree().copy());
        Map<String, Optional<byte[]>> edits = new TreeMap<>();
        parent.map(id -> new Snapshot(store, id))
                .ifPresent(snapshot -> change.removed().stream()
                        .flatMap(path -> snapshot.under(path).stream())
                        .forEach(entry -> edits.put(entry.path(), Optional.empty())));
        change.files().forEach((path, bytes) -> edits.put(path, Optional.of(bytes)));
        this.after = save(edit("", before, edits), before);
    }

    Optional<ObjectId> parent() {
        return parent;
    }

    Optional<ObjectId> before() {
        return before;
    }

    ObjectId after() {
        return after;
    }

    /** The trees and blobs that the server may lack. */
    Set<ObjectId> created() {
        return created;
    }

    List<GitData.File> changed() {
        return changed;
    }

    private Tree edit(String prefix, Optional<ObjectId> id, Map<String, Optional<byte[]>> edits) {
        Tree tree = id.map(store::tree).orElseGet(Tree::new);
        Map<String, Map<String, Optional<byte[]>>> below = new TreeMap<>();
        edits.forEach((path, content) -> {
            String[] parts = path.split("/", 2);
            if (Set.of("", ".", "..").contains(parts[0]) || parts[0].equalsIgnoreCase(".git") || path.contains("\0")) {
                throw new IllegalArgumentException("Not a path in a repository: " + prefix + path);
            }
            if (parts.length == 1) {
                editFile(tree, prefix, path, content);
            } else {
                below.computeIfAbsent(parts[0], name -> new TreeMap<>()).put(parts[1], content);
            }
        });
        below.forEach((name, inner) -> {
            if (tree.get(name).filter(node -> !node.isFolder()).isPresent()) {
                throw new RefusalException("`" + prefix + name + "` is not a folder, so mangchi cannot write in it.");
            }
            Optional<ObjectId> old = tree.get(name).map(Tree.Node::id);
            Tree folder = edit(prefix + name + "/", old, inner);
            if (folder.nodes().isEmpty()) {
                tree.remove(name);
            } else {
                tree.put(name, FileMode.TREE, save(folder, old));
            }
        });
        return tree;
    }

    private void editFile(Tree tree, String prefix, String name, Optional<byte[]> content) {
        Optional<Tree.Node> old = tree.get(name);
        FileMode mode = old.map(Tree.Node::mode).orElse(FileMode.REGULAR_FILE);
        if (content.isEmpty()) {
            tree.remove(name);
        } else {
            if (old.filter(node -> !Entry.of("", node).isFile()).isPresent()) {
                throw new RefusalException(
                        "`" + prefix + name + "` is not an ordinary file, so mangchi leaves it alone.");
            }
            ObjectId blob = store.packs().insert(Constants.OBJ_BLOB, content.get());
            if (old.map(Tree.Node::id).equals(Optional.of(blob))) {
                return;
            }
            created.add(blob);
            tree.put(name, mode, blob);
        }
        changed.add(new GitData.File(prefix + name, mode.toString(), content.orElse(null)));
    }

    private ObjectId save(Tree tree, Optional<ObjectId> old) {
        ObjectId id = store.packs().insert(Constants.OBJ_TREE, tree.format());
        if (!old.equals(Optional.of(id))) {
            created.add(id);
        }
        return id;
    }
}
