package dev.mangchi.git;

import dev.mangchi.github.Repo;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/**
 * A repository on GitHub, through Git. It keeps the folders that it has read in memory and nothing on disk, so make one
 * for each step of a job, use it on one thread, and drop it.
 */
public final class Remote {
    private final Wire wire;
    private final Store store;
    private final Pusher pusher;

    public Remote(Repo repo) {
        this.wire = new Wire(repo);
        this.store = new Store(wire);
        this.pusher = new Pusher(repo, wire, store);
    }

    /** Any commit that GitHub has, a fork's head too. Downloads nothing yet. */
    public Snapshot at(String sha) {
        return new Snapshot(store, ObjectId.fromString(sha));
    }

    /** Where a branch stands now. */
    public Optional<OwnCommit> tip(String branch) {
        return wire.tip(branch).map(id -> new OwnCommit(id, branch, branch));
    }

    /** A tip that {@link #tip} gave in an earlier step, and that the caller stored. */
    public OwnCommit formerTip(String branch, String sha) {
        return new OwnCommit(ObjectId.fromString(sha), branch, branch);
    }

    /** The commit's parents. */
    public List<String> parents(String sha) {
        return List.of(store.commit(ObjectId.fromString(sha)).getParents()).stream()
                .map(ObjectId::name)
                .toList();
    }

    public Branches branches() {
        return new Branches(pusher);
    }

    public Records records() {
        return new Records(pusher);
    }

    /** Up to that many commits that lead to this one, newest first, without merges. One download, and no file in it. */
    public List<PastCommit> history(String sha, int most) {
        return new History(store).recent(ObjectId.fromString(sha), most);
    }
}
