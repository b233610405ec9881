package dev.mangchi.github;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** One repository's API, by area. Make one for each step of a job: it remembers {@link #info}. */
public final class Repo {
    private final GitHub github;
    private final Api api;
    private final String fullName;
    private final Identity self;
    private volatile @Nullable RepoInfo info;

    Repo(GitHub github, String fullName, Identity self) {
        this.github = github;
        this.api = github.api("/repos/" + fullName);
        this.fullName = fullName;
        this.self = self;
    }

    public String fullName() {
        return fullName;
    }

    public Identity self() {
        return self;
    }

    /** Costs one call, and none after a pull request was read, which carries the same facts. */
    public RepoInfo info() {
        RepoInfo known = info;
        if (known == null) {
            known = RepoInfo.from(api.needing("metadata: read").get(""));
            info = known;
        }
        return known;
    }

    /** Whether the user may push. A stranger can read a public repository, and a deleted user can do nothing. */
    public boolean canWrite(String login) {
        return !login.isEmpty()
                && api.needing("metadata: read")
                        .find("/collaborators/" + Api.encode(login) + "/permission")
                        .map(answer -> Json.text(answer, "/permission"))
                        .filter(permission -> permission.equals("write") || permission.equals("admin"))
                        .isPresent();
    }

    public Pulls pulls() {
        return new Pulls(api.needing("pull-requests: write"), github.graphQl(), this, seen -> info = seen);
    }

    public Reviews reviews() {
        return new Reviews(api.needing("pull-requests: write"), self);
    }

    public Comments comments() {
        return new Comments(api.needing("pull-requests: write"), self);
    }

    public Reactions reactions() {
        return new Reactions(api, github.graphQl());
    }

    public Issues issues() {
        return new Issues(api.needing("issues: write"), self);
    }

    public CheckRuns checkRuns() {
        return new CheckRuns(api.needing("checks: read"), self);
    }

    public Statuses statuses() {
        return new Statuses(api.needing("statuses: read"));
    }

    public Workflows workflows() {
        return new Workflows(api.needing("actions: read"));
    }

    public Rules rules() {
        return new Rules(api);
    }

    public Contents contents() {
        return new Contents(api.needing("contents: read"));
    }

    public GitData gitData() {
        return new GitData(api.needing("contents: read"));
    }

    /** For Git's own protocol, at the address that GitHub gives for this repository. */
    public Connection gitConnection() {
        return github.git(URI.create(info().cloneUrl()));
    }
}
