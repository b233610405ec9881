package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** One App's check runs on a commit. Each run of a workflow has a suite of its own. */
final class Suite {
    final Repo repo;
    final long id;
    final long appId;
    final String sha;
    final List<CheckRun> runs = new CopyOnWriteArrayList<>();
    volatile WorkflowRun workflowRun;

    Suite(Repo repo, long appId, String sha) {
        this.repo = repo;
        this.id = repo.github.nextId();
        this.appId = appId;
        this.sha = sha;
    }

    /** The newest run of each name. */
    List<CheckRun> latest() {
        Map<String, CheckRun> byName = new LinkedHashMap<>();
        runs.forEach(run -> byName.put(run.name(), run));
        return List.copyOf(byName.values());
    }

    String status() {
        if (workflowRun != null) {
            return workflowRun.status();
        }
        return runs.isEmpty()
                ? "queued"
                : latest().stream().allMatch(CheckRun::isCompleted) ? "completed" : "in_progress";
    }

    String conclusion() {
        if (!status().equals("completed")) {
            return null;
        }
        return runs.isEmpty()
                ? "action_required"
                : latest().stream().allMatch(CheckRun::passed) ? "success" : "failure";
    }

    void announceIfCompleted() {
        if (status().equals("completed")) {
            repo.github
                    .webhooks()
                    .announce("check_suite", repo, repo.owner(), obj("action", "completed", "check_suite", json()));
        }
    }

    /** Never those from forks. */
    List<ObjectNode> pulls() {
        ObjectNode where = obj("id", repo.id(), "url", repo.url(), "name", repo.name());
        return repo.pulls().stream()
                .filter(pull ->
                        pull.isOpen() && pull.from == repo && pull.head().equals(sha))
                .map(pull -> obj(
                        "id",
                        pull.id,
                        "number",
                        pull.number(),
                        "url",
                        pull.url(),
                        "head",
                        obj("ref", pull.branch(), "sha", sha, "repo", where),
                        "base",
                        obj("ref", pull.base(), "sha", repo.sha(pull.base()), "repo", where)))
                .toList();
    }

    ObjectNode brief() {
        String branch = repo.branches().entrySet().stream()
                .filter(it -> it.getValue().equals(sha))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        return obj(
                "id",
                id,
                "node_id",
                "CS_" + id,
                "head_branch",
                branch,
                "head_sha",
                sha,
                "status",
                status(),
                "conclusion",
                conclusion(),
                "url",
                repo.url() + "/check-suites/" + id,
                "before",
                null,
                "after",
                sha,
                "pull_requests",
                pulls(),
                "app",
                repo.github.app().json(appId),
                "created_at",
                repo.github.started,
                "updated_at",
                repo.github.now());
    }

    ObjectNode json() {
        return Json.with(
                brief(),
                "head_commit",
                new RepoViews(repo).simpleCommit(sha),
                "repository",
                repo.json(),
                "latest_check_runs_count",
                latest().size(),
                "check_runs_url",
                repo.url() + "/check-suites/" + id + "/check-runs");
    }
}
