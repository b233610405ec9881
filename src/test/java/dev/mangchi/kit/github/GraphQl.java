package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The mutations that REST lacks. It finds their arguments by pattern; a failure is a 200 with {@code errors}. */
record GraphQl(FakeGitHub github) {
    private static final String READY = "markPullRequestReadyForReview";
    private static final String DRAFT = "convertPullRequestToDraft";

    Response handle(Call call) {
        Token caller = github.tokens().authenticate(call.token());
        if (caller.kind() == Token.Kind.ANONYMOUS || caller.kind() == Token.Kind.APP) {
            throw new ApiError(401, "This endpoint requires you to be authenticated.");
        }
        String query = call.body().path("query").asText();
        try {
            if (query.contains(READY) || query.contains(DRAFT)) {
                return setDraft(call, caller, query.contains(DRAFT));
            } else if (query.contains("addReaction")) {
                return react(call, caller);
            } else if (query.contains("viewer")) {
                return Response.ok(obj(
                        "data",
                        obj("viewer", obj("login", caller.login(), "databaseId", github.users.id(caller.login())))));
            }
        } catch (ApiError refusal) {
            return Response.ok(obj(
                    "data",
                    null,
                    "errors",
                    List.of(obj(
                            "type",
                            refusal.response.status == 404 ? "NOT_FOUND" : "FORBIDDEN",
                            "message",
                            refusal.response.json.get("message")))));
        }
        github.violations.add("The fake GitHub does not serve the GraphQL query " + query);
        return Response.ok(obj("errors", List.of(obj("message", "Unknown query"))));
    }

    private Response setDraft(Call call, Token caller, boolean draft) {
        String id = argument(call, "pullRequestId");
        Pull pull = pulls().filter(it -> id.equals("N_" + it.id)).findFirst().orElseThrow(() -> unknown(id));
        caller.require(pull.repo, "pull_requests:write");
        caller.require(pull.repo, "contents:write");
        if (pull.draft != draft) {
            pull.draft = draft;
            pull.announce(draft ? "converted_to_draft" : "ready_for_review", caller);
        }
        return Response.ok(obj(
                "data",
                obj(
                        draft ? DRAFT : READY,
                        obj("clientMutationId", null, "pullRequest", obj("id", id, "isDraft", draft)))));
    }

    private Response react(Call call, Token caller) {
        String id = argument(call, "subjectId");
        String content = argument(call, "content");
        Post post = pulls().<Post>flatMap(pull -> Stream.of(pull.comments(), pull.diffComments(), pull.reviews())
                        .flatMap(List::stream))
                .filter(it -> it.nodeId().equals(id))
                .findFirst()
                .orElseThrow(() -> unknown(id));
        caller.require(post.repo, "pull_requests:write");
        post.react(
                caller.login(),
                content.replace("THUMBS_UP", "+1").replace("THUMBS_DOWN", "-1").toLowerCase(Locale.ROOT));
        return Response.ok(obj(
                "data", obj("addReaction", obj("clientMutationId", null, "reaction", obj("content", content)))));
    }

    private Stream<Pull> pulls() {
        return github.repos.stream().flatMap(repo -> repo.pulls().stream());
    }

    private static String argument(Call call, String name) {
        Optional<String> written = Pattern.compile("(?<!\\$)\\b" + name + "\\s*:\\s*\"?(\\$?\\w+)")
                .matcher(call.body().path("query").asText())
                .results()
                .map(match -> match.group(1))
                .findFirst();
        return written.map(value -> value.startsWith("$")
                        ? call.body().path("variables").path(value.substring(1)).asText()
                        : value)
                .orElseGet(() -> call.body().path("variables").findPath(name).asText());
    }

    private static ApiError unknown(String id) {
        return new ApiError(404, "Could not resolve to a node with the global id of '" + id + "'");
    }
}
