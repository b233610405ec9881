package dev.mangchi.kit.github;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Pull requests and their files. */
record PullsApi(FakeGitHub github) {
    private static final String SCOPE = "pull_requests";
    private static final int LISTED_FILES = 3000;

    void register(Routes routes) {
        routes.repo("GET /pulls", SCOPE, PullsApi::list);
        routes.repo("POST /pulls", SCOPE, PullsApi::create);
        routes.repo(
                "GET /pulls/{pull_number}",
                SCOPE,
                request -> Response.ok(pull(request).json()));
        routes.repo(
                "PATCH /pulls/{pull_number}",
                SCOPE,
                request -> Response.ok(IssuesApi.update(request, pull(request)).json()));
        routes.repo("GET /pulls/{pull_number}/files", SCOPE, request -> {
            Pull pull = pull(request);
            return request.page(
                    pull.changes(pull.head()).stream().limit(LISTED_FILES).toList(),
                    change -> change.json(pull.repo, pull.head()));
        });
        routes.repo("GET /pulls/{pull_number}/commits", SCOPE, request -> {
            List<String> commits = new ArrayList<>(pull(request).commits());
            Collections.reverse(commits);
            return request.page(commits, new RepoViews(request.repo())::commit);
        });
        routes.repo(
                "GET /commits/{commit_sha}/pulls",
                SCOPE,
                request -> request.page(
                        request.repo().pulls().stream()
                                .filter(pull -> pull.commits().contains(request.variable("commit_sha")))
                                .toList(),
                        Pull::summary));
    }

    static Pull pull(Request request) {
        long number = request.number("pull_number");
        return request.repo().pulls().stream()
                .filter(pull -> pull.number() == number)
                .findFirst()
                .orElseThrow(ApiError::notFound);
    }

    /** As on GitHub, a {@code head} filter without its {@code owner:} is silently ignored. */
    private static Response list(Request request) {
        return request.page(
                IssuesApi.listed(request, request.repo().pulls()).stream()
                        .filter(pull -> request.admits("base", pull.base()))
                        .filter(pull -> !request.query("head", "").contains(":")
                                || request.admits("head", pull.from.owner() + ":" + pull.branch()))
                        .toList(),
                Pull::summary);
    }

    private static Response create(Request request) {
        Repo repo = request.repo();
        String branch = request.text("head").replaceFirst("^" + repo.owner() + ":", "");
        String base = request.text("base");
        boolean draft = request.body().path("draft").asBoolean();
        if (request.caller().kind() == Token.Kind.ACTIONS && !repo.actionsMayOpenPulls) {
            throw new ApiError(403, "GitHub Actions is not permitted to create or approve pull requests.");
        } else if (repo.branch(branch).isEmpty() || repo.branch(base).isEmpty()) {
            throw ApiError.invalid("PullRequest", (repo.branch(base).isEmpty() ? "base" : "head") + " is invalid");
        } else if (repo.pulls().stream()
                .anyMatch(it -> it.isOpen()
                        && it.from == repo
                        && it.branch().equals(branch)
                        && it.base().equals(base))) {
            throw ApiError.invalid(
                    "PullRequest", "A pull request already exists for " + repo.owner() + ":" + branch + ".");
        } else if (repo.git.mergeBase(repo.sha(base), repo.sha(branch)).isEmpty()) {
            throw ApiError.invalid("PullRequest", "The " + branch + " branch has no history in common with " + base);
        } else if (repo.git.contains(repo.sha(base), repo.sha(branch))) {
            throw ApiError.invalid("PullRequest", "No commits between " + base + " and " + branch);
        } else if (draft && !repo.draftsAllowed) {
            throw ApiError.invalid("PullRequest", "Draft pull requests are not supported in this repository.");
        }
        Pull pull = new Pull(
                repo,
                request.caller().login(),
                IssuesApi.title(request.text("title")),
                IssuesApi.body(request.text("body", "")),
                repo,
                branch,
                base);
        pull.draft = draft;
        return Response.created(pull.open(request.caller()).json());
    }
}
