package dev.mangchi.kit.github;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** A review, with its inline comments. */
public final class Review extends Post {
    private final Pull pull;
    private final String commit;
    private final String state;

    Review(Pull pull, String author, String body, String commit, String state) {
        super(pull.repo, author, body);
        this.pull = pull;
        this.commit = commit;
        this.state = state;
    }

    public String commit() {
        return commit;
    }

    /** COMMENTED, APPROVED, CHANGES_REQUESTED, or PENDING for one that was never submitted. */
    public String state() {
        return state;
    }

    public List<DiffComment> comments() {
        return pull.diffComments().stream()
                .filter(comment -> comment.review == this)
                .toList();
    }

    @Override
    public String htmlUrl() {
        return pull.htmlUrl() + "#pullrequestreview-" + id();
    }

    @Override
    ObjectNode json() {
        return Json.with(
                common(),
                "state",
                state,
                "commit_id",
                commit,
                "submitted_at",
                created,
                "pull_request_url",
                pull.url(),
                "_links",
                Json.links(htmlUrl(), "html pull_request"));
    }
}
