package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.PullsApi.pull;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reviews, and comments on the diff. One bad anchor refuses a whole review. */
record ReviewsApi(FakeGitHub github) {
    private static final String SCOPE = "pull_requests";
    /** Whether GitHub counts bytes or characters here is unconfirmed, so the fake takes the stricter. */
    private static final int BODY_BYTES = 65_536;

    void register(Routes routes) {
        routes.repo(
                "GET /pulls/comments/{comment_id}",
                SCOPE,
                request -> Response.ok(
                        comment(request, request.number("comment_id")).json()));
        routes.repo(
                "GET /pulls/comments/{comment_id}/reactions",
                SCOPE,
                request -> IssuesApi.reactions(request, comment(request, request.number("comment_id"))));
        routes.repo(
                "POST /pulls/comments/{comment_id}/reactions",
                SCOPE,
                request -> comment(request, request.number("comment_id"))
                        .react(request.caller().login(), request.text("content")));
        routes.repo(
                "GET /pulls/{pull_number}/comments",
                SCOPE,
                request -> request.page(pull(request).diffComments(), DiffComment::json));
        routes.repo("POST /pulls/{pull_number}/comments", SCOPE, this::createComment);
        routes.repo(
                "POST /pulls/{pull_number}/comments/{comment_id}/replies",
                SCOPE,
                request -> reply(request, request.number("comment_id")));
        routes.repo(
                "GET /pulls/{pull_number}/reviews",
                SCOPE,
                request -> request.page(pull(request).reviews(), Review::json));
        routes.repo("POST /pulls/{pull_number}/reviews", SCOPE, this::createReview);
        routes.repo(
                "GET /pulls/{pull_number}/reviews/{review_id}",
                SCOPE,
                request -> Response.ok(review(request).json()));
        routes.repo("PUT /pulls/{pull_number}/reviews/{review_id}", SCOPE, request -> {
            review(request).body = body(request.text("body"));
            return Response.ok(review(request).json());
        });
        routes.repo(
                "GET /pulls/{pull_number}/reviews/{review_id}/comments",
                SCOPE,
                request -> request.page(review(request).comments(), DiffComment::json));
    }

    private Response createReview(Request request) {
        Pull pull = pull(request);
        String author = request.caller().login();
        String commit = commit(pull, request.text("commit_id", pull.head()));
        String state =
                switch (request.text("event", "")) {
                    case "COMMENT" -> "COMMENTED";
                    case "APPROVE" -> "APPROVED";
                    case "REQUEST_CHANGES" -> "CHANGES_REQUESTED";
                    case "" -> "PENDING";
                    default ->
                        throw ApiError.unprocessable(
                                "Variable $event of type PullRequestReviewEvent was provided invalid value");
                };
        String body = request.text("body", "");
        if (state.matches("APPROVED|CHANGES_REQUESTED") && author.equals(pull.author())) {
            throw ApiError.unprocessable("Can not approve or request changes on your own pull request");
        } else if (pull.reviews().stream()
                .anyMatch(it -> it.author().equals(author) && it.state().equals("PENDING"))) {
            throw ApiError.unprocessable("User can only have one pending review per pull request");
        }
        Review review = new Review(
                pull, author, body.isEmpty() && state.matches("APPROVED|PENDING") ? "" : body(body), commit, state);
        List<DiffComment> comments = request.body()
                .path("comments")
                .valueStream()
                .map(it -> new DiffComment(
                        pull, author, body(Request.text(it, "body")), anchor(pull, commit, it), review, null))
                .toList();
        comments.forEach(pull::add);
        pull.add(review);
        if (!state.equals("PENDING")) {
            github.webhooks().later(review.delivery);
            comments.forEach(comment -> github.webhooks().later(comment.delivery));
        }
        return Response.ok(review.json());
    }

    private Response createComment(Request request) {
        if (request.body().has("in_reply_to")) {
            return reply(request, request.body().get("in_reply_to").asLong());
        }
        Pull pull = pull(request);
        String commit = commit(pull, request.text("commit_id"));
        DiffComment.Anchor anchor = request.text("subject_type", "line").equals("file")
                ? new DiffComment.Anchor(
                        commit, change(pull, commit, request.text("path")).path(), "RIGHT", 0, 0)
                : anchor(pull, commit, request.body());
        return post(new DiffComment(pull, request.caller().login(), body(request.text("body")), anchor, null, null));
    }

    private Response reply(Request request, long parentId) {
        DiffComment parent = comment(request, parentId);
        if (parent.pull != pull(request)) {
            throw ApiError.notFound();
        } else if (parent.inReplyTo().isPresent()) {
            throw ApiError.invalid("PullRequestReviewComment", "Replies to replies are not supported");
        }
        return post(new DiffComment(
                parent.pull, request.caller().login(), body(request.text("body")), parent.anchor, null, parent));
    }

    private Response post(DiffComment comment) {
        github.webhooks().later(comment.pull.add(comment).delivery);
        return Response.created(comment.json());
    }

    private static String commit(Pull pull, String sha) {
        if (!pull.heads.contains(sha) && !pull.commits().contains(sha)) {
            throw ApiError.unprocessable("The commitOID is not part of the pull request");
        }
        return sha;
    }

    private static DiffComment.Anchor anchor(Pull pull, String commit, JsonNode comment) {
        FileChange change = change(pull, commit, Request.text(comment, "path"));
        String side = comment.path("side").asText("RIGHT");
        int line = comment.path("line").asInt();
        int start = comment.path("start_line").asInt(line);
        if (comment.hasNonNull("start_line") && start >= line) {
            throw ApiError.unprocessable("Start line must precede the end line");
        } else if (!change.inOneHunk(side, start, line)) {
            throw ApiError.unprocessable("Line could not be resolved");
        }
        return new DiffComment.Anchor(commit, change.path(), side, start, line);
    }

    private static FileChange change(Pull pull, String commit, String path) {
        return pull.changes(commit).stream()
                .filter(it -> it.path().equals(path))
                .findFirst()
                .orElseThrow(() -> ApiError.unprocessable("Path could not be resolved"));
    }

    private static String body(String text) {
        if (text.isBlank()) {
            throw ApiError.unprocessable("Body can't be blank");
        } else if (text.getBytes(StandardCharsets.UTF_8).length > BODY_BYTES) {
            throw ApiError.unprocessable("Body is too long (maximum is 65536 characters)");
        }
        return text;
    }

    private static Review review(Request request) {
        return pull(request).reviews().stream()
                .filter(it -> it.id() == request.number("review_id"))
                .findFirst()
                .orElseThrow(ApiError::notFound);
    }

    private static DiffComment comment(Request request, long id) {
        return request.repo().pulls().stream()
                .flatMap(pull -> pull.diffComments().stream())
                .filter(it -> it.id() == id)
                .findFirst()
                .orElseThrow(ApiError::notFound);
    }
}
