package dev.mangchi.sweep;

import dev.mangchi.github.PullRequest;
import dev.mangchi.github.Repo;
import java.util.Comparator;
import java.util.List;

/** Where a sweep's work is kept. */
final class Places {
    static final String BRANCHES = "mangchi/sweep/";
    static final String RECORDS = "sweep/";

    private Places() {}

    /** Oldest first. */
    static List<PullRequest> openPulls(Repo repo) {
        return repo.pulls()
                .open()
                .filter(pull -> !pull.fork() && pull.headBranch().startsWith(BRANCHES))
                .sorted(Comparator.comparingInt(PullRequest::number))
                .toList();
    }
}
