package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.fill;
import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevCommit;

/** A repository, its commits and its pushes, in GitHub's JSON. */
record RepoViews(Repo repo) {
    ObjectNode repository() {
        ObjectNode json = obj(
                "id",
                repo.id(),
                "node_id",
                "R_" + repo.id(),
                "name",
                repo.name(),
                "full_name",
                repo.fullName(),
                "owner",
                repo.github.users.json(repo.owner()),
                "private",
                repo.isPrivate,
                "visibility",
                repo.isPrivate ? "private" : "public",
                "fork",
                repo.parent != null,
                "archived",
                repo.archived,
                "has_issues",
                repo.hasIssues,
                "default_branch",
                repo.defaultBranch(),
                "url",
                repo.url(),
                "html_url",
                repo.htmlUrl(),
                "clone_url",
                repo.cloneUrl());
        fill(json, null, "description homepage language license mirror_url");
        fill(json, false, "disabled has_downloads has_projects has_wiki has_pages has_discussions");
        fill(
                json,
                0,
                "forks forks_count open_issues open_issues_count size stargazers_count watchers watchers_count network_count subscribers_count");
        fill(json, repo.github.started, "created_at updated_at pushed_at");
        return Json.urls(
                json,
                repo.url(),
                "archive assignees blobs branches collaborators comments commits compare contents contributors "
                        + "deployments downloads events forks git_commits git_refs git_tags hooks issue_comment issue_events issues keys "
                        + "labels languages merges milestones notifications pulls releases stargazers statuses subscribers subscription "
                        + "tags teams trees git ssh svn");
    }

    ObjectNode gitCommit(String sha) {
        RevCommit commit = repo.git.commit(sha);
        boolean signed = repo.signed.contains(sha);
        return Json.with(
                pointer("/git/commits/", sha),
                "node_id",
                "C_" + sha,
                "author",
                person(commit.getAuthorIdent()),
                "committer",
                person(commit.getCommitterIdent()),
                "message",
                commit.getFullMessage(),
                "tree",
                pointer("/git/trees/", commit.getTree().name()).without("html_url"),
                "parents",
                Arrays.stream(commit.getParents())
                        .map(parent -> pointer("/git/commits/", parent.name()))
                        .toList(),
                "verification",
                fill(
                        obj("verified", signed, "reason", signed ? "valid" : "unsigned"),
                        null,
                        "signature payload verified_at"));
    }

    ObjectNode commit(String sha) {
        ObjectNode inner = gitCommit(sha).put("comment_count", 0);
        return Json.with(
                pointer("/commits/", sha),
                "node_id",
                "C_" + sha,
                "commit",
                inner,
                "parents",
                inner.get("parents"),
                "author",
                account(inner.at("/author/email").asText()),
                "committer",
                account(inner.at("/committer/email").asText()),
                "comments_url",
                repo.url() + "/commits/" + sha + "/comments");
    }

    ObjectNode simpleCommit(String sha) {
        RevCommit commit = repo.git.commit(sha);
        return obj(
                "id",
                sha,
                "tree_id",
                commit.getTree().name(),
                "message",
                commit.getFullMessage(),
                "timestamp",
                commit.getCommitterIdent().getWhenAsInstant(),
                "author",
                person(commit.getAuthorIdent()),
                "committer",
                person(commit.getCommitterIdent()));
    }

    ObjectNode push(Push push) {
        List<ObjectNode> commits = new ArrayList<>();
        if (!push.deleted()) {
            String known = push.created() ? repo.sha(repo.defaultBranch()) : push.before();
            repo.git.log(push.after(), List.of(known)).stream()
                    .limit(20)
                    .map(this::pushedCommit)
                    .forEach(commits::add);
            Collections.reverse(commits);
        }
        return obj(
                "ref",
                push.ref(),
                "before",
                push.before(),
                "after",
                push.after(),
                "created",
                push.created(),
                "deleted",
                push.deleted(),
                "forced",
                push.forced(),
                "base_ref",
                null,
                "compare",
                repo.htmlUrl() + "/compare/" + push.before() + "..." + push.after(),
                "commits",
                commits,
                "head_commit",
                push.deleted()
                        ? null
                        : commits.isEmpty() ? simpleCommit(push.after()) : commits.get(commits.size() - 1),
                "pusher",
                obj("name", push.by(), "email", repo.github.users.email(push.by())));
    }

    private ObjectNode pushedCommit(String sha) {
        RevCommit commit = repo.git.commit(sha);
        ObjectNode json = simpleCommit(sha).put("distinct", true).put("url", repo.htmlUrl() + "/commit/" + sha);
        List.of("added", "removed", "modified").forEach(json::putArray);
        for (FileChange change : FileChange.between(
                repo.git,
                commit.getParentCount() == 0 ? null : commit.getParent(0).name(),
                sha)) {
            if (change.status().equals("renamed")) {
                json.withArray("removed").add(change.previous());
            }
            json.withArray(change.status().replace("renamed", "added")).add(change.path());
        }
        return json;
    }

    private ObjectNode pointer(String kind, String sha) {
        return obj("sha", sha, "url", repo.url() + kind + sha, "html_url", repo.htmlUrl() + "/commit/" + sha);
    }

    private ObjectNode account(String email) {
        String login = email.replaceFirst("^(?:\\d+\\+)?(.+)@users\\.noreply\\.github\\.com$", "$1");
        return login.equals(email) ? null : repo.github.users.json(login);
    }

    private static ObjectNode person(PersonIdent person) {
        return obj("name", person.getName(), "email", person.getEmailAddress(), "date", person.getWhenAsInstant());
    }
}
