package dev.mangchi.git;

import dev.mangchi.github.TryLaterException;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jgit.lib.ObjectId;

/** The orphan branch that holds every refinement's folder. Writers that race all land, and its history only grows. */
public final class Records {
    public static final String BRANCH = "mangchi/records";
    private static final int MOST_ATTEMPTS = 12;

    private final Pusher pusher;

    Records(Pusher pusher) {
        this.pusher = pusher;
    }

    /** The branch as it stands now; empty before the first record. */
    public Optional<Snapshot> current() {
        return pusher.wire().tip(BRANCH).map(tip -> new Snapshot(pusher.store(), tip));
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
}
