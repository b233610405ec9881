package dev.mangchi.kit.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.TreeFormatter;
import org.eclipse.jgit.treewalk.TreeWalk;

/** Makes a long history in one pack, which {@link Repo#commit} would take hours to do in a large repository. */
public final class History {
    private History() {}

    /** Adds commits to the default branch that each rewrite this existing file of the top folder. */
    public static void extend(Repo repo, String file, int commits) {
        String tip = Io.get(() -> {
            ObjectId parent = ObjectId.fromString(repo.sha(repo.defaultBranch()));
            ObjectId root = ObjectId.fromString(repo.git.treeOf(parent.name()));
            try (ObjectInserter inserter = repo.git.repository.newObjectInserter();
                    TreeWalk walk = new TreeWalk(repo.git.repository)) {
                for (int n = 1; n <= commits; n++) {
                    ObjectId blob = inserter.insert(Constants.OBJ_BLOB, (n + "\n").getBytes(UTF_8));
                    TreeFormatter tree = new TreeFormatter();
                    for (walk.reset(root); walk.next(); ) {
                        FileMode mode = walk.getFileMode(0);
                        String name = walk.getNameString();
                        tree.append(name, mode, name.equals(file) ? blob : walk.getObjectId(0));
                    }
                    CommitBuilder commit = new CommitBuilder();
                    commit.setTreeId(inserter.insert(tree));
                    commit.setParentId(parent);
                    commit.setAuthor(repo.person(repo.owner()));
                    commit.setCommitter(repo.person(repo.owner()));
                    commit.setMessage("Change " + n);
                    parent = inserter.insert(commit);
                }
                inserter.flush();
            }
            return parent.name();
        });
        repo.git.setRef(GitStore.HEADS + repo.defaultBranch(), tip);
    }
}
