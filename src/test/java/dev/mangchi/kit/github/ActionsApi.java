package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Workflows, their runs, jobs and logs. A job has the id of its check run. */
record ActionsApi(FakeGitHub github) {
    private static final String SCOPE = "actions";

    void register(Routes routes) {
        routes.repo(
                "GET /actions/runs",
                SCOPE,
                request -> request.page(
                        "workflow_runs",
                        request.repo().ci().runs().stream()
                                .filter(run -> request.admits("head_sha", run.sha())
                                        && request.admits("branch", run.branch())
                                        && request.admits("event", run.event())
                                        && request.admits("check_suite_id", run.suite.id)
                                        && (request.admits("status", run.status())
                                                || request.admits("status", run.conclusion())))
                                .sorted(Comparator.comparingLong(run -> -run.id))
                                .toList(),
                        WorkflowRun::json));
        routes.repo(
                "GET /actions/runs/{run_id}",
                SCOPE,
                request -> Response.ok(run(request).json()));
        routes.repo(
                "GET /actions/runs/{run_id}/jobs",
                SCOPE,
                request -> request.page("jobs", run(request).suite.latest(), ActionsApi::jobJson));
        routes.repo("GET /actions/jobs/{job_id}", SCOPE, request -> Response.ok(jobJson(job(request))));
        routes.repo("GET /actions/jobs/{job_id}/logs", SCOPE, this::log);
        routes.repo(
                "GET /actions/workflows",
                SCOPE,
                request -> request.page(
                        "workflows", request.repo().ci().workflows, it -> workflowJson(request.repo(), it)));
        routes.repo(
                "GET /actions/workflows/{workflow_id}",
                SCOPE,
                request -> Response.ok(workflowJson(request.repo(), workflow(request))));
        routes.repo("POST /actions/workflows/{workflow_id}/dispatches", SCOPE, ActionsApi::dispatch);
    }

    /** As the runner writes it: a byte order mark, and a time on every line. */
    private Response log(Request request) {
        CheckRun job = job(request);
        if (!job.isCompleted()) {
            throw ApiError.notFound();
        }
        String time = Json.node(job.completed).asText().replace("Z", ".0000000Z ");
        return Response.redirect(github.logs.publish(
                job.log.lines().map(line -> time + line + "\n").collect(Collectors.joining("", "\uFEFF", ""))));
    }

    private static Response dispatch(Request request) {
        Workflow workflow = workflow(request);
        String branch = request.text("ref").replaceFirst("^refs/heads/", "");
        String sha = request.repo().branch(branch).orElseThrow(() -> new ApiError(422, "No ref found for: " + branch));
        if (!workflow.dispatchable) {
            throw new ApiError(422, "Workflow does not have 'workflow_dispatch' trigger");
        } else if (!request.body().path("inputs").isEmpty()) {
            throw new ApiError(422, "Unexpected inputs provided");
        }
        WorkflowRun run = request.repo().ci().add(workflow, "workflow_dispatch", branch, sha, sha);
        run.start();
        return request.body().path("return_run_details").asBoolean()
                ? Response.ok(obj(
                        "workflow_run_id",
                        run.id,
                        "run_url",
                        run.url(),
                        "html_url",
                        run.json().get("html_url")))
                : Response.empty(204);
    }

    private static WorkflowRun run(Request request) {
        return request.repo().ci().runs().stream()
                .filter(run -> run.id == request.number("run_id"))
                .findFirst()
                .orElseThrow(ApiError::notFound);
    }

    private static CheckRun job(Request request) {
        CheckRun run = ChecksApi.run(request, "job_id");
        if (run.appId() != App.ACTIONS_ID) {
            throw ApiError.notFound();
        }
        return run;
    }

    private static Workflow workflow(Request request) {
        return request.repo().ci().workflows.stream()
                .filter(it -> List.of(it.file, String.valueOf(it.id)).contains(request.variable("workflow_id")))
                .findFirst()
                .orElseThrow(ApiError::notFound);
    }

    private static ObjectNode jobJson(CheckRun run) {
        long runId = run.suite.workflowRun == null ? run.suite.id : run.suite.workflowRun.id;
        String actions = run.suite.repo.url() + "/actions";
        ObjectNode json = run.json()
                .retain(
                        "id",
                        "node_id",
                        "name",
                        "head_sha",
                        "html_url",
                        "status",
                        "conclusion",
                        "started_at",
                        "completed_at");
        Json.with(
                json,
                "run_id",
                runId,
                "run_url",
                actions + "/runs/" + runId,
                "url",
                actions + "/jobs/" + run.id(),
                "check_run_url",
                run.suite.repo.url() + "/check-runs/" + run.id(),
                "labels",
                List.of(),
                "created_at",
                json.get("started_at"));
        return Json.fill(
                json, null, "workflow_name head_branch runner_id runner_name runner_group_id runner_group_name");
    }

    private static ObjectNode workflowJson(Repo repo, Workflow workflow) {
        String url = repo.url() + "/actions/workflows/" + workflow.id;
        return Json.urls(
                obj(
                        "id",
                        workflow.id,
                        "node_id",
                        "W_" + workflow.id,
                        "name",
                        workflow.file,
                        "path",
                        ".github/workflows/" + workflow.file,
                        "state",
                        "active",
                        "url",
                        url,
                        "created_at",
                        repo.github.started,
                        "updated_at",
                        repo.github.started),
                url,
                "html badge");
    }
}
