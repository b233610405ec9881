package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Routes.OPEN;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/** Issues, conversation comments and their reactions. */
record IssuesApi(FakeGitHub github) {
    private static final int BODY_CODE_POINTS = 65_536;
    private static final int COMMENT_BYTES = 262_144;

    void register(Routes routes) {
        routes.repo(
                "GET /issues/comments/{comment_id}",
                OPEN,
                request -> Response.ok(comment(request, ":read").json()));
        routes.repo("PATCH /issues/comments/{comment_id}", OPEN, request -> {
            Comment comment = comment(request, ":write");
            github.webhooks().later(comment.rewrite(request.caller().login(), commentBody(request)));
            return Response.ok(comment.json());
        });
        routes.repo("DELETE /issues/comments/{comment_id}", OPEN, request -> {
            Comment comment = comment(request, ":write");
            comment.issue.comments.remove(comment);
            return Response.empty(204);
        });
        routes.repo(
                "GET /issues/comments/{comment_id}/reactions",
                "issues",
                request -> reactions(request, comment(request, ":read")));
        routes.repo(
                "POST /issues/comments/{comment_id}/reactions",
                "issues",
                request -> comment(request, ":read").react(request.caller().login(), request.text("content")));
        routes.repo(
                "GET /issues",
                "issues",
                request -> request.page(
                        listed(request, request.repo().numbered).stream()
                                .filter(issue -> request.admits("creator", issue.author()))
                                .toList(),
                        Issue::issueJson));
        routes.repo("POST /issues", "issues", IssuesApi::create);
        routes.repo(
                "GET /issues/{issue_number}",
                OPEN,
                request -> Response.ok(issue(request, ":read").issueJson()));
        routes.repo(
                "PATCH /issues/{issue_number}",
                OPEN,
                request -> Response.ok(update(request, issue(request, ":write")).issueJson()));
        routes.repo("GET /issues/{issue_number}/comments", OPEN, request -> {
            Instant since = Instant.parse(request.query("since", Instant.EPOCH.toString()));
            return request.page(
                    issue(request, ":read").comments().stream()
                            .filter(it -> !it.updated.isBefore(since))
                            .toList(),
                    Comment::json);
        });
        routes.repo("POST /issues/{issue_number}/comments", OPEN, request -> {
            Comment comment =
                    issue(request, ":write").addComment(request.caller().login(), commentBody(request));
            github.webhooks().later(comment.delivery);
            return Response.created(comment.json());
        });
    }

    static Response reactions(Request request, Post post) {
        return request.page(
                post.reactions.stream()
                        .filter(it -> request.admits("content", it.content()))
                        .toList(),
                post::reactionJson);
    }

    /** The open ones, newest first, unless the query says otherwise. */
    static <T extends Issue> List<T> listed(Request request, List<T> all) {
        String state = request.query("state", "open");
        Comparator<T> oldestFirst = Comparator.comparingInt(Issue::number);
        return all.stream()
                .filter(it -> state.equals("all") || state.equals(it.state()))
                .sorted(request.query("direction", "desc").equals("asc") ? oldestFirst : oldestFirst.reversed())
                .toList();
    }

    static <T extends Issue> T update(Request request, T issue) {
        String title = title(request.text("title", issue.title));
        String body = body(request.text("body", issue.body));
        String state = request.text("state", issue.state());
        if (!state.equals(issue.state())) {
            issue.setOpen(state.equals("open"), request.caller());
        }
        issue.describe(title, body);
        return issue;
    }

    static String title(String title) {
        if (title.isBlank() || title.codePointCount(0, title.length()) > 256) {
            throw ApiError.invalid("Issue", "title is blank or too long (maximum is 256 characters)");
        }
        return title;
    }

    static String body(String body) {
        if (body.codePointCount(0, body.length()) > BODY_CODE_POINTS) {
            throw ApiError.invalid("Issue", "body is too long (maximum is 65536 characters)");
        }
        return body;
    }

    private static String commentBody(Request request) {
        String body = request.text("body");
        if (body.isBlank()) {
            throw ApiError.invalid("IssueComment", "Body cannot be blank");
        } else if (body.getBytes(StandardCharsets.UTF_8).length > COMMENT_BYTES) {
            throw ApiError.invalid("IssueComment", "Body is too long (maximum is 65536 characters)");
        }
        return body;
    }

    private static Response create(Request request) {
        if (!request.repo().hasIssues) {
            throw new ApiError(410, "Issues has been disabled in this repository.");
        }
        return Response.created(request.repo()
                .openIssue(request.caller().login(), title(request.text("title")), body(request.text("body", "")))
                .issueJson());
    }

    private static Issue issue(Request request, String level) {
        Issue issue = request.repo().numbered.stream()
                .filter(it -> it.number() == request.number("issue_number"))
                .findFirst()
                .orElseThrow(ApiError::notFound);
        request.caller().require(request.repo(), issue.scope() + level);
        return issue;
    }

    private static Comment comment(Request request, String level) {
        long id = request.number("comment_id");
        Comment comment = request.repo().numbered.stream()
                .flatMap(issue -> issue.comments.stream())
                .filter(it -> it.id() == id)
                .findFirst()
                .orElseThrow(ApiError::notFound);
        request.caller().require(request.repo(), comment.issue.scope() + level);
        return comment;
    }
}
