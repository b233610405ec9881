package dev.mangchi.kit.github;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;

/** A comment on a pull request's diff, or a reply to one. */
public final class DiffComment extends Post {
    /** Lines are 0 in a comment on the whole file. */
    record Anchor(String commit, String path, String side, int startLine, int line) {}

    final Pull pull;
    final Anchor anchor;
    final Review review;
    private final DiffComment parent;

    DiffComment(Pull pull, String author, String body, Anchor anchor, Review review, DiffComment parent) {
        super(pull.repo, author, body);
        this.pull = pull;
        this.anchor = anchor;
        this.review = review;
        this.parent = parent;
    }

    public String path() {
        return anchor.path;
    }

    /** The same as {@link #line} in a comment on one line. */
    public int startLine() {
        return anchor.startLine;
    }

    public int line() {
        return anchor.line;
    }

    public Optional<DiffComment> inReplyTo() {
        return Optional.ofNullable(parent);
    }

    /** Someone replies in this thread. */
    public DiffComment reply(String author, String text) {
        DiffComment reply = repo.github.locked(() -> pull.add(
                new DiffComment(pull, author, text, anchor, null, inReplyTo().orElse(this))));
        repo.github.webhooks().send(reply.delivery);
        return reply;
    }

    @Override
    public String htmlUrl() {
        return pull.htmlUrl() + "#discussion_r" + id();
    }

    @Override
    ObjectNode json() {
        boolean range = startLine() != line();
        ObjectNode json = Json.with(
                common(),
                "url",
                repo.url() + "/pulls/comments/" + id(),
                "pull_request_url",
                pull.url(),
                "pull_request_review_id",
                review == null ? null : (Object) review.id(),
                "diff_hunk",
                "",
                "path",
                path(),
                "position",
                1,
                "original_position",
                1,
                "commit_id",
                anchor.commit,
                "original_commit_id",
                anchor.commit,
                "side",
                anchor.side,
                "subject_type",
                line() == 0 ? "file" : "line",
                "start_line",
                range ? (Object) startLine() : null,
                "original_start_line",
                range ? (Object) startLine() : null,
                "start_side",
                range ? anchor.side : null,
                "created_at",
                created,
                "updated_at",
                created,
                "_links",
                Json.links(htmlUrl(), "self html pull_request"));
        Json.fill(json, Math.max(1, line()), "line original_line");
        return parent == null ? json : json.put("in_reply_to_id", parent.id());
    }
}
