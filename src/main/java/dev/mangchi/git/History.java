package dev.mangchi.git;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** Recent commits and what they touched, worked out from trees alone. */
record History(Store store) {
    List<PastCommit> recent(ObjectId tip, int most) {
        store.fetchHistory(tip, most + 1);
        List<PastCommit> past = new ArrayList<>();
        Set<ObjectId> seen = new HashSet<>();
        Queue<RevCommit> newest =
                new PriorityQueue<>(Comparator.comparing(History::time).reversed());
        newest.add(store.commit(tip));
        while (!newest.isEmpty() && past.size() < most) {
            RevCommit commit = newest.remove();
            List<RevCommit> parents = List.of(commit.getParents());
            // At the edge of the download there is no parent to compare with.
            if (!parents.stream().allMatch(store.packs()::has)) {
                continue;
            }
            parents.stream().filter(seen::add).map(store::commit).forEach(newest::add);
            if (parents.size() < 2) {
                List<String> paths = new ArrayList<>();
                compare(
                        "",
                        parents.stream()
                                .findFirst()
                                .map(parent -> store.commit(parent).getTree()),
                        commit.getTree(),
                        paths);
                past.add(new PastCommit(commit.name(), time(commit), commit.getShortMessage(), paths));
            }
        }
        return past;
    }

    private void compare(String folder, Optional<ObjectId> before, ObjectId after, List<String> paths) {
        Tree old = before.map(store::tree).orElseGet(Tree::new);
        Set<Tree.Node> unchanged = new HashSet<>(old.nodes());
        for (Tree.Node node : store.tree(after).nodes()) {
            if (unchanged.contains(node)) {
                continue;
            }
            String path = Entry.of(folder, node).path();
            if (node.isFolder()) {
                compare(path, old.get(node.name()).filter(Tree.Node::isFolder).map(Tree.Node::id), node.id(), paths);
            } else {
                paths.add(path);
            }
        }
    }

    private static Instant time(RevCommit commit) {
        return Instant.ofEpochSecond(commit.getCommitTime());
    }
}
