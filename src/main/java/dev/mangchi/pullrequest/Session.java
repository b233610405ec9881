package dev.mangchi.pullrequest;

import dev.mangchi.git.Remote;
import dev.mangchi.github.Repo;
import dev.mangchi.report.LastPass;
import dev.mangchi.report.PullRequestReports;

/** One step's connections to a repository. It lives on one thread, for one call of the bot. */
public record Session(Host host, long installationId, Repo repo, Remote remote) {
    public static Session open(Host host, long installationId, String repository) {
        Repo repo = host.repo(installationId, repository);
        return new Session(host, installationId, repo, new Remote(repo));
    }

    /** For a text without links, which needs nothing from GitHub. */
    public LastPass plainPass() {
        return new LastPass(host.secrets());
    }

    public LastPass pass() {
        return plainPass().linkingTo(repo.info().htmlUrl());
    }

    public PullRequestReports reports() {
        return new PullRequestReports(host.prices(), pass());
    }
}
