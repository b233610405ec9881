package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.concurrent.RejectedExecutionException;

/** One run of a workflow of the fake CI. */
public final class WorkflowRun {
    final long id;
    final Workflow workflow;
    final Suite suite;
    private final Repo repo;
    private final String event;
    private final String branch;
    private final String tree;
    private volatile String status = "completed";

    /** Until it is started, it looks like a run that waits for approval: completed, with {@code action_required}. */
    WorkflowRun(Workflow workflow, Suite suite, String event, String branch, String tree) {
        this.repo = suite.repo;
        this.id = repo.github.nextId();
        this.workflow = workflow;
        this.suite = suite;
        this.event = event;
        this.branch = branch;
        this.tree = tree;
        suite.workflowRun = this;
    }

    /** One of push, pull_request and workflow_dispatch. */
    public String event() {
        return event;
    }

    public String branch() {
        return branch;
    }

    public String sha() {
        return suite.sha;
    }

    public String status() {
        return status;
    }

    /** Null until it has completed. */
    public String conclusion() {
        return suite.conclusion();
    }

    /** Someone approves it, or runs it again. */
    public void start() {
        status = "queued";
        try {
            repo.github.threads.execute(this::run);
        } catch (RejectedExecutionException closing) {
            status = "completed";
        }
    }

    private void run() {
        try {
            for (Workflow.Job job : workflow.jobs) {
                workflow.awaitTurn(job);
                status = "in_progress";
                CheckRun check = repo.github.locked(() -> repo.checks.start(suite, job.name()));
                Checkout checkout = new Checkout(repo, sha(), tree);
                try {
                    check.complete(job.work().apply(checkout));
                } finally {
                    checkout.remove();
                }
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException | AssertionError e) {
            repo.github.broke("the workflow " + workflow.file, e);
        } finally {
            repo.github.change(() -> {
                status = "completed";
                suite.announceIfCompleted();
                repo.github
                        .webhooks()
                        .announce(
                                "workflow_run", repo, repo.owner(), obj("action", "completed", "workflow_run", json()));
            });
        }
    }

    String url() {
        return repo.url() + "/actions/runs/" + id;
    }

    ObjectNode json() {
        return Json.urls(
                obj(
                        "id",
                        id,
                        "node_id",
                        "WFR_" + id,
                        "name",
                        workflow.file,
                        "display_title",
                        workflow.file,
                        "head_branch",
                        branch,
                        "head_sha",
                        sha(),
                        "run_number",
                        1,
                        "event",
                        event,
                        "status",
                        status,
                        "conclusion",
                        conclusion(),
                        "path",
                        ".github/workflows/" + workflow.file,
                        "workflow_id",
                        workflow.id,
                        "check_suite_id",
                        suite.id,
                        "url",
                        url(),
                        "html_url",
                        repo.htmlUrl() + "/actions/runs/" + id,
                        "created_at",
                        repo.github.started,
                        "updated_at",
                        repo.github.now(),
                        "head_commit",
                        new RepoViews(repo).simpleCommit(sha()),
                        "repository",
                        repo.json(),
                        "head_repository",
                        repo.json(),
                        "pull_requests",
                        suite.pulls()),
                url(),
                "jobs logs check_suite cancel rerun artifacts workflow");
    }

    @Override
    public String toString() {
        return workflow.file + " on " + event + " of " + branch + " (" + status + ")";
    }
}
