package dev.mangchi.pullrequest;

import dev.mangchi.comment.RepositoryPaths;
import dev.mangchi.config.Config;
import dev.mangchi.git.Entry;
import dev.mangchi.git.Snapshot;
import dev.mangchi.github.ChangedFile;
import dev.mangchi.github.PullRequest;
import dev.mangchi.github.Pulls;
import dev.mangchi.github.RejectedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A pull request as one comment found it. Each part is fetched when it is first needed, and once. */
final class Head implements RepositoryPaths {
    private final Session session;
    private final PullRequest pull;
    private final List<ChangedFile> listed = new ArrayList<>();
    private @Nullable Iterator<ChangedFile> unlisted;
    private @Nullable Set<String> deleted;
    private @Nullable Config config;

    Head(Session session, PullRequest pull) {
        this.session = session;
        this.pull = pull;
    }

    PullRequest pull() {
        return pull;
    }

    Snapshot files() {
        return session.remote().at(pull.headSha());
    }

    Config config() {
        if (config == null) {
            config = Config.load(session.repo());
        }
        return config;
    }

    /** Empty if the pull request leaves the file alone, or GitHub gives no diff for it. */
    String diffOf(String path) {
        try {
            for (int i = 0; has(i); i++) {
                if (listed.get(i).path().equals(path)) {
                    return listed.get(i).patch();
                }
            }
        } catch (RejectedException e) {
            if (!Pulls.isDiffMissing(e)) {
                throw e;
            }
            unlisted = Collections.emptyIterator();
        }
        return "";
    }

    @Override
    public Kind kindOf(String path) {
        Optional<Entry> entry = files().entry(path);
        return entry.isEmpty()
                ? Kind.NOTHING
                : switch (entry.get().kind()) {
                    case FILE, EXECUTABLE -> Kind.FILE;
                    case FOLDER -> Kind.FOLDER;
                    case SYMLINK -> Kind.SYMBOLIC_LINK;
                    case SUBMODULE -> Kind.SUBMODULE;
                };
    }

    @Override
    public List<String> changed() {
        return changedFiles().stream().map(ChangedFile::path).toList();
    }

    @Override
    public Set<String> deleted() {
        if (deleted == null) {
            deleted = changedFiles().stream()
                    .filter(ChangedFile::removed)
                    .map(ChangedFile::path)
                    .collect(Collectors.toSet());
        }
        return deleted;
    }

    @Override
    public List<String> all() {
        return files().paths();
    }

    private List<ChangedFile> changedFiles() {
        has(Integer.MAX_VALUE);
        return listed;
    }

    private boolean has(int index) {
        if (unlisted == null) {
            unlisted = session.repo().pulls().files(pull.number()).iterator();
        }
        while (index >= listed.size() && unlisted.hasNext()) {
            listed.add(unlisted.next());
        }
        return index < listed.size();
    }
}
