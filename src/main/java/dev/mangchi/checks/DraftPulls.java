package dev.mangchi.checks;

import dev.mangchi.github.Marker;
import dev.mangchi.github.PullRequest;
import dev.mangchi.github.Pulls.Proposal;
import dev.mangchi.github.Repo;
import dev.mangchi.report.LastPass;
import dev.mangchi.report.Outgoing;
import dev.mangchi.text.Resources;
import java.util.List;
import java.util.stream.Stream;

/** The draft pull requests that exist only to start CI. They are found by branch and marker, so none is ever lost. */
record DraftPulls(Repo repo) {
    private static final Marker MARKER = Marker.of("gate", "draft");

    /** In the form that title checks most often demand. */
    private static final String TITLE = "chore: run the checks on a commit that mangchi suggests";

    void open(String branch, String base) {
        Outgoing body = new LastPass(List.of()).markdown(Resources.text("checks/draft.md"));
        repo.pulls().ensure(new Proposal(branch, base, Outgoing.plain(TITLE), body, MARKER, true));
    }

    boolean wasNeeded(String branch) {
        return ours(branch).findAny().isPresent();
    }

    void close(String branch) {
        ours(branch).filter(PullRequest::open).forEach(pull -> repo.pulls().close(pull.number()));
    }

    private Stream<PullRequest> ours(String branch) {
        return repo.pulls().from(branch).stream().filter(pull -> pull.has(MARKER, repo.self()));
    }
}
