package dev.mangchi.git;

import dev.mangchi.github.PullRequest;
import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/**
 * A commit from one of the repository's own branches: the only thing that mangchi builds on. A fork's commit cannot be
 * made one, because on a branch here it would run with this repository's secrets.
 */
public final class OwnCommit {
    private final ObjectId id;
    private final String branch;
    private final String mergedInto;

    OwnCommit(ObjectId id, String branch, String mergedInto) {
        this.id = id;
        this.branch = branch;
        this.mergedInto = mergedInto;
    }

    /** A head that this pull request has or had. Refuses a fork's. */
    public static OwnCommit headOf(PullRequest pull, String sha) {
        if (pull.fork()) {
            throw new RefusalException("This pull request comes from a fork, and mangchi never pushes a fork's commits."
                    + " Take the change from the review's suggestions or its patch.");
        }
        return new OwnCommit(ObjectId.fromString(sha), pull.headBranch(), pull.baseBranch());
    }

    public String sha() {
        return id.name();
    }

    ObjectId id() {
        return id;
    }

    String branch() {
        return branch;
    }

    /** The branches that a commit on this one is meant to reach. */
    List<String> destinations() {
        return Stream.of(mergedInto, branch).distinct().toList();
    }
}
