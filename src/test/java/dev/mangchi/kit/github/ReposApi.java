package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eclipse.jgit.lib.FileMode;

/** Repositories, permissions, contents, branches with their rules, and commits. */
record ReposApi(FakeGitHub github) {
    private static final int LARGEST_CONTENT = 1 << 20;
    private static final int COMPARED_FILES = 300;

    void register(Routes routes) {
        routes.repo("GET ", "metadata", request -> Response.ok(request.repo().json()));
        routes.repo("GET /collaborators/{username}/permission", "metadata", this::permission);
        routes.repo("GET /contents/{path}", "contents", ReposApi::contents);
        routes.repo(
                "GET /rules/branches/{branch}",
                "metadata",
                request -> request.page(request.repo().rules().json(request.variable("branch")), it -> it));
        routes.repo(
                "GET /rulesets/{ruleset_id}",
                "metadata",
                request -> Response.ok(request.repo().rules().ruleset()));
        routes.repo(
                "GET /branches",
                "contents",
                request -> request.page(
                        List.copyOf(request.repo().branches().keySet()), name -> branch(request.repo(), name)));
        routes.repo(
                "GET /branches/{branch}/protection/required_status_checks", "administration", ReposApi::requiredChecks);
        routes.repo(
                "GET /branches/{branch}",
                "contents",
                request -> Response.ok(branch(request.repo(), request.variable("branch"))));
        routes.repo("GET /commits", "contents", ReposApi::commits);
        routes.repo("GET /commits/{ref}", "contents", ReposApi::commit);
        routes.repo("GET /compare/{basehead}", "contents", ReposApi::compare);
    }

    static String resolve(Repo repo, String ref) {
        return repo.git.resolve(ref).orElseThrow(() -> new ApiError(404, "No commit found for the ref " + ref));
    }

    private Response permission(Request request) {
        String login = request.variable("username");
        Repo repo = request.repo();
        if (!request.caller().covers().test(repo) && !request.caller().may(repo, "contents:write")) {
            throw new ApiError(403, "Must have push access to view collaborator permission.");
        } else if (repo.role(login).equals("unknown")) {
            throw new ApiError(404, login + " is not a user");
        }
        return Response.ok(obj(
                "permission",
                repo.permission(login),
                "role_name",
                repo.role(login),
                "user",
                github.users.json(login).put("role_name", repo.role(login))));
    }

    private static Response contents(Request request) {
        Repo repo = request.repo();
        String commit = resolve(repo, request.query("ref", repo.defaultBranch()));
        String path = request.variable("path");
        GitStore.Node node = repo.git.node(commit, path).orElseThrow(ApiError::notFound);
        if (node.mode() == FileMode.TREE) {
            return Response.ok(repo.git.list(node.sha(), false).entrySet().stream()
                    .limit(1000)
                    .map(it -> entry(repo, commit, (path.isEmpty() ? "" : path + "/") + it.getKey(), it.getValue()))
                    .toList());
        }
        ObjectNode json = entry(repo, commit, path, node);
        if (node.mode() == FileMode.GITLINK) {
            return Response.ok(json.put("submodule_git_url", repo.cloneUrl()));
        }
        byte[] bytes = repo.git.bytes(node.sha());
        if (request.accept().contains(".raw")) {
            return Response.bytes(200, "application/vnd.github.raw", bytes);
        } else if (node.mode() == FileMode.SYMLINK) {
            return Response.ok(json.put("target", new String(bytes, StandardCharsets.UTF_8)));
        }
        return Response.ok(
                bytes.length > LARGEST_CONTENT
                        ? json.put("encoding", "none").put("content", "")
                        : json.put("encoding", "base64").put("content", GitDataApi.base64(bytes)));
    }

    private static ObjectNode entry(Repo repo, String commit, String path, GitStore.Node node) {
        String type = node.mode() == FileMode.TREE
                ? "dir"
                : node.mode() == FileMode.GITLINK ? "submodule" : node.mode() == FileMode.SYMLINK ? "symlink" : "file";
        String self = repo.url() + "/contents/" + Json.escape(path) + "?ref=" + commit;
        String html = repo.htmlUrl() + "/blob/" + commit + "/" + Json.escape(path);
        String blob = repo.url() + "/git/blobs/" + node.sha();
        return obj(
                "type",
                type,
                "name",
                path.substring(path.lastIndexOf('/') + 1),
                "path",
                path,
                "sha",
                node.sha(),
                "size",
                type.matches("dir|submodule") ? 0 : repo.git.bytes(node.sha()).length,
                "url",
                self,
                "html_url",
                html,
                "git_url",
                blob,
                "download_url",
                null,
                "_links",
                obj("self", self, "git", blob, "html", html));
    }

    private static ObjectNode branch(Repo repo, String name) {
        String sha = repo.branch(name).orElseThrow(() -> new ApiError(404, "Branch not found"));
        boolean classic = repo.rules().classic.containsKey(name);
        String url = repo.url() + "/branches/" + Json.escape(name);
        return obj(
                "name",
                name,
                "commit",
                new RepoViews(repo).commit(sha),
                "protected",
                classic || !repo.rules().json(name).isEmpty(),
                "protection",
                obj(
                        "enabled",
                        classic,
                        "required_status_checks",
                        classicChecks(repo, name).put("enforcement_level", classic ? "non_admins" : "off")),
                "protection_url",
                url + "/protection",
                "_links",
                obj("self", url, "html", repo.htmlUrl() + "/tree/" + Json.escape(name)));
    }

    private static Response requiredChecks(Request request) {
        if (!request.repo().rules().classic.containsKey(request.variable("branch"))) {
            throw new ApiError(404, "Branch not protected");
        }
        return Response.ok(Json.with(
                classicChecks(request.repo(), request.variable("branch")),
                "url",
                request.url(),
                "strict",
                false,
                "contexts_url",
                request.url() + "/contexts"));
    }

    private static ObjectNode classicChecks(Repo repo, String branch) {
        List<String> names = repo.rules().classic.getOrDefault(branch, List.of());
        return obj(
                "contexts",
                names,
                "checks",
                names.stream().map(name -> obj("context", name, "app_id", null)).toList());
    }

    private static Response commits(Request request) {
        Repo repo = request.repo();
        String path = request.query("path", "");
        List<String> commits =
                repo.git.log(resolve(repo, request.query("sha", repo.defaultBranch())), List.of()).stream()
                        .filter(sha -> path.isEmpty()
                                || repo.commit(sha).changed().stream()
                                        .anyMatch(it -> it.equals(path) || it.startsWith(path + "/")))
                        .toList();
        return request.page(commits, new RepoViews(repo)::commit);
    }

    private static Response commit(Request request) {
        Repo repo = request.repo();
        String sha = repo.git
                .resolve(request.variable("ref"))
                .orElseThrow(() -> new ApiError(422, "No commit found for SHA: " + request.variable("ref")));
        ObjectNode json = new RepoViews(repo).commit(sha);
        return Response.ok(
                Json.with(json, "files", files(repo, json.at("/parents/0/sha").asText(null), sha)));
    }

    private static Response compare(Request request) {
        Repo repo = request.repo();
        String[] ends = request.variable("basehead").split("\\.\\.\\.", 2);
        String base = resolve(repo, ends[0]);
        String head = resolve(repo, ends[ends.length - 1]);
        String common = repo.git
                .mergeBase(base, head)
                .orElseThrow(() -> new ApiError(404, "No common ancestor between " + base + " and " + head + "."));
        List<String> ahead = new ArrayList<>(repo.git.log(head, List.of(base)));
        Collections.reverse(ahead);
        int behind = repo.git.log(base, List.of(head)).size();
        RepoViews views = new RepoViews(repo);
        return Response.ok(Json.urls(
                obj(
                        "url",
                        request.url(),
                        "base_commit",
                        views.commit(base),
                        "merge_base_commit",
                        views.commit(common),
                        "status",
                        ahead.isEmpty() ? (behind == 0 ? "identical" : "behind") : (behind == 0 ? "ahead" : "diverged"),
                        "ahead_by",
                        ahead.size(),
                        "behind_by",
                        behind,
                        "total_commits",
                        ahead.size(),
                        "commits",
                        ahead.stream().limit(250).map(views::commit).toList(),
                        "files",
                        files(repo, common, head)),
                request.url(),
                "html permalink diff patch"));
    }

    private static List<ObjectNode> files(Repo repo, String before, String after) {
        return FileChange.between(repo.git, before, after).stream()
                .limit(COMPARED_FILES)
                .map(change -> change.json(repo, after))
                .toList();
    }
}
