package dev.mangchi.git;

import dev.mangchi.github.TryLaterException;
import dev.mangchi.report.Outgoing;
import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * Writes to branches. Only those under {@code mangchi/} are ever replaced or deleted, and only while their tip is
 * mangchi's own commit; any other branch only moves forward. Commits are signed by GitHub where rules demand it.
 */
public final class Branches {
    private static final String OURS = "mangchi/";
    private static final System.Logger LOG = System.getLogger(Branches.class.getName());

    private final Wire wire;
    private final Store store;
    private final Pusher pusher;

    Branches(Pusher pusher) {
        this.wire = pusher.wire();
        this.store = pusher.store();
        this.pusher = pusher;
    }

    public List<String> startingWith(String prefix) {
        return List.copyOf(wire.branches(prefix).keySet());
    }

    /** Whether the branch exists and its tip is someone else's commit. */
    public boolean isForeign(String branch) {
        return wire.tip(branch)
                .filter(tip -> !isOurs(branch, store.commit(tip)))
                .isPresent();
    }

    /**
     * Makes a branch under {@code mangchi/} hold one commit with that change on that parent, and returns the commit. If
     * it already holds the same files on the same parent, that commit stays, with its checks.
     *
     * @throws ForeignCommitException if the branch holds someone else's commit
     */
    public String suggest(String branch, OwnCommit parent, Change change) {
        requireSideBranch(branch);
        TreeEdit edit = new TreeEdit(store, Optional.of(parent.id()), change);
        Optional<ObjectId> tip = wire.tip(branch);
        if (tip.isPresent()) {
            RevCommit current = store.commit(tip.get());
            if (follows(current, parent) && current.getTree().equals(edit.after())) {
                return current.name();
            }
            if (!isOurs(branch, current)) {
                throw new ForeignCommitException(branch);
            }
        }
        Outgoing message = Outgoing.plain(change.message().text().stripTrailing() + "\n\n" + trailer(branch));
        Change labelled = new Change(change.files(), change.removed(), message, change.time());
        return commit(branch, tip.orElse(ObjectId.zeroId()), parent, edit, labelled)
                .orElseThrow(() -> new TryLaterException("The branch " + branch + " moved while mangchi was pushing."))
                .name();
    }

    /** Moves the head's own branch to a commit made on that head. False if the branch has moved elsewhere or is gone. */
    public boolean fastForward(OwnCommit head, String commit) {
        ObjectId id = ObjectId.fromString(commit);
        if (!follows(store.commit(id), head)) {
            throw new IllegalArgumentException(commit + " is not a commit on " + head.sha());
        }
        return pusher.move(head.branch(), head.id(), id);
    }

    /** Adds a new commit to the head's own branch. Empty if the branch has moved elsewhere or is gone. */
    public Optional<String> append(OwnCommit head, Change change) {
        TreeEdit edit = new TreeEdit(store, Optional.of(head.id()), change);
        return commit(head.branch(), head.id(), head, edit, change).map(ObjectId::name);
    }

    /** Deletes a branch under {@code mangchi/}. False if it stays, because it holds someone else's commit. */
    public boolean delete(String branch) {
        requireSideBranch(branch);
        return wire.tip(branch)
                .map(tip -> isOurs(branch, store.commit(tip)) && pusher.move(branch, tip, ObjectId.zeroId()))
                .orElse(true);
    }

    /** One of our commits that was made for another branch may stand on a person's work here. */
    private boolean isOurs(String branch, RevCommit tip) {
        return pusher.madeByUs(tip) && tip.getFullMessage().stripTrailing().endsWith(trailer(branch));
    }

    private static String trailer(String branch) {
        return Outgoing.plain("Suggested-on: " + branch).text();
    }

    /** Classic protection tells only an administrator that it demands signatures; a signed parent is the one hint. */
    private Optional<ObjectId> commit(String branch, ObjectId lease, OwnCommit parent, TreeEdit edit, Change change) {
        if (store.commit(parent.id()).getRawGpgSignature() != null) {
            try {
                return pusher.commit(branch, lease, edit, change, true);
            } catch (RefusalException e) {
                LOG.log(System.Logger.Level.DEBUG, "No signed commit; it may not be needed", e);
            }
        }
        boolean demanded = parent.destinations().stream().anyMatch(pusher.repo().rules()::requireSignatures);
        return pusher.commit(branch, lease, edit, change, demanded);
    }

    private static boolean follows(RevCommit commit, OwnCommit parent) {
        return commit.getParentCount() == 1 && commit.getParent(0).equals(parent.id());
    }

    private static void requireSideBranch(String branch) {
        if (!branch.startsWith(OURS)
                || branch.equals(Records.BRANCH)
                || !Repository.isValidRefName(Constants.R_HEADS + branch)) {
            throw new IllegalArgumentException("Not a side branch of mangchi's: " + branch);
        }
    }
}
