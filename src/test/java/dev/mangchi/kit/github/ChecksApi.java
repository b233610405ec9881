package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;

/** Check runs, suites and commit statuses, with GitHub's limits. */
record ChecksApi(FakeGitHub github) {
    private static final int OUTPUT_BYTES = 65_535;

    void register(Routes routes) {
        routes.repo("POST /check-runs", "checks", ChecksApi::create);
        routes.repo(
                "GET /check-runs/{check_run_id}",
                "checks",
                request -> Response.ok(run(request, "check_run_id").json()));
        routes.repo("PATCH /check-runs/{check_run_id}", "checks", request -> {
            CheckRun run = run(request, "check_run_id");
            if (run.appId() != appId(request)) {
                throw new ApiError(
                        403,
                        "Invalid app_id `" + appId(request)
                                + "` - check run can only be modified by the GitHub App that created it.");
            }
            checkLimits(request.body());
            return Response.ok(update(run, request).json());
        });
        routes.repo("GET /check-runs/{check_run_id}/annotations", "checks", ChecksApi::annotations);
        routes.repo(
                "GET /commits/{ref}/check-runs",
                "checks",
                request -> runs(request, request.repo().checks.suitesOn(sha(request, request.variable("ref")))));
        routes.repo(
                "GET /check-suites/{check_suite_id}/check-runs",
                "checks",
                request -> runs(
                        request,
                        request.repo().checks.suites.stream()
                                .filter(it -> it.id == request.number("check_suite_id"))
                                .toList()));
        routes.repo(
                "GET /commits/{ref}/check-suites",
                "checks",
                request -> request.page(
                        "check_suites",
                        request.repo().checks.suitesOn(sha(request, request.variable("ref"))).stream()
                                .filter(it -> request.admits("app_id", it.appId))
                                .toList(),
                        Suite::json));
        routes.repo("GET /commits/{ref}/status", "statuses", ChecksApi::combinedStatus);
        routes.repo("GET /commits/{ref}/statuses", "statuses", request -> {
            String sha = sha(request, request.variable("ref"));
            return request.page(
                    request.repo().checks.statuses.stream()
                            .filter(it -> it.sha().equals(sha))
                            .sorted(Comparator.comparingLong(Checks.Status::id).reversed())
                            .toList(),
                    request.repo().checks::json);
        });
        routes.repo(
                "POST /statuses/{sha}",
                "statuses",
                request -> Response.created(request.repo()
                        .checks
                        .json(request.repo()
                                .checks
                                .add(new Checks.Status(
                                        github.nextId(),
                                        sha(request, request.variable("sha")),
                                        request.text("context", "default"),
                                        request.text("state"),
                                        request.text("description", null),
                                        request.caller().login())))));
    }

    static CheckRun run(Request request, String variable) {
        long id = request.number(variable);
        return request.repo().checks.all().stream()
                .filter(run -> run.id() == id)
                .findFirst()
                .orElseThrow(ApiError::notFound);
    }

    private static Response create(Request request) {
        String name = request.text("name");
        String sha = sha(request, request.text("head_sha"));
        checkLimits(request.body());
        Suite suite = request.repo().checks.suite(appId(request), sha);
        CheckRun run = new CheckRun(suite, name);
        run.externalId = request.text("external_id", "");
        run.announce("created");
        suite.runs.add(update(run, request));
        return Response.created(run.json());
    }

    private static CheckRun update(CheckRun run, Request request) {
        JsonNode output = request.body().path("output");
        run.name = request.text("name", run.name);
        run.externalId = request.text("external_id", run.externalId);
        run.detailsUrl = request.text("details_url", run.detailsUrl);
        if (output.isObject()) {
            run.titles.add(output.get("title").asText());
            run.summary = output.get("summary").asText();
            run.text = output.path("text").asText(run.text);
        }
        output.path("annotations")
                .forEach(it -> run.annotations.add(new CheckRun.Annotation(
                        it.get("path").asText(),
                        it.get("start_line").asInt(),
                        it.get("end_line").asInt(),
                        it.get("annotation_level").asText(),
                        it.path("title").asText(),
                        it.get("message").asText())));
        if (request.body().has("actions")) {
            run.buttons = request.body()
                    .get("actions")
                    .valueStream()
                    .map(it -> new CheckRun.Button(
                            it.get("label").asText(),
                            it.get("description").asText(),
                            it.get("identifier").asText()))
                    .toList();
        }
        if (request.body().has("conclusion")) {
            run.conclude(request.text("conclusion"));
        } else if (!run.isCompleted()) {
            // A completed run cannot be reopened: showing progress again takes a new run of the same name.
            run.status = request.text("status", run.status);
        }
        return run;
    }

    private static void checkLimits(JsonNode body) {
        JsonNode output = body.path("output");
        require(
                body.path("status").asText("queued").matches("queued|in_progress|completed"),
                "status is not included in the list");
        require(
                body.path("conclusion")
                        .asText("success")
                        .matches("success|failure|neutral|cancelled|skipped|timed_out|action_required"),
                "conclusion is not included in the list");
        require(
                body.has("conclusion")
                        || (!body.path("status").asText().equals("completed") && !body.has("completed_at")),
                "conclusion wasn't supplied");
        require(
                output.isMissingNode() || (output.hasNonNull("title") && output.hasNonNull("summary")),
                "output needs a title and a summary");
        require(
                bytes(output, "summary") <= OUTPUT_BYTES && bytes(output, "text") <= OUTPUT_BYTES,
                "Only 65535 characters are allowed");
        require(output.path("annotations").size() <= 50, "No more than 50 annotations are allowed");
        for (JsonNode annotation : output.path("annotations")) {
            require(
                    !Request.text(annotation, "path").isEmpty()
                            && !Request.text(annotation, "message").isEmpty(),
                    "an annotation needs a path and a message");
            require(
                    annotation.path("annotation_level").asText().matches("notice|warning|failure"),
                    "annotation_level is not included in the list");
            require(
                    annotation.path("start_line").asInt() > 0
                            && annotation.path("end_line").asInt()
                                    >= annotation.path("start_line").asInt(),
                    "an annotation's lines are invalid");
            require(
                    bytes(annotation, "message") <= 65_536
                            && bytes(annotation, "raw_details") <= 65_536
                            && annotation.path("title").asText().length() <= 255,
                    "an annotation is too long");
        }
        require(body.path("actions").size() <= 3, "No more than 3 actions are allowed");
        for (JsonNode action : body.path("actions")) {
            require(
                    Request.text(action, "label").length() <= 20
                            && Request.text(action, "description").length() <= 40
                            && Request.text(action, "identifier").length() <= 20,
                    "an action's label, description or identifier is too long");
        }
    }

    private static Response annotations(Request request) {
        CheckRun run = run(request, "check_run_id");
        return request.page(
                run.annotations(),
                it -> Json.fill(
                        obj(
                                "path",
                                it.path(),
                                "start_line",
                                it.startLine(),
                                "end_line",
                                it.endLine(),
                                "annotation_level",
                                it.level(),
                                "title",
                                it.title(),
                                "message",
                                it.message(),
                                "blob_href",
                                request.repo().htmlUrl() + "/blob/" + run.sha() + "/" + Json.escape(it.path())),
                        null,
                        "start_column end_column raw_details"));
    }

    private static Response runs(Request request, List<Suite> suites) {
        boolean latest = request.query("filter", "latest").equals("latest");
        return request.page(
                "check_runs",
                suites.stream()
                        .flatMap(suite -> (latest ? suite.latest() : suite.runs).stream())
                        .filter(run -> request.admits("check_name", run.name())
                                && request.admits("status", run.status())
                                && request.admits("app_id", run.appId()))
                        .sorted(Comparator.comparingLong(CheckRun::id).reversed())
                        .toList(),
                CheckRun::json);
    }

    /** With no statuses at all, GitHub says pending. */
    private static Response combinedStatus(Request request) {
        Repo repo = request.repo();
        String sha = sha(request, request.variable("ref"));
        List<Checks.Status> statuses = repo.checks.latestStatuses(sha);
        List<String> states = statuses.stream().map(Checks.Status::state).toList();
        String state = states.contains("failure") || states.contains("error")
                ? "failure"
                : states.isEmpty() || states.contains("pending") ? "pending" : "success";
        return request.linked(
                Response.ok(obj(
                        "state",
                        state,
                        "sha",
                        sha,
                        "total_count",
                        statuses.size(),
                        "repository",
                        repo.json(),
                        "url",
                        request.url(),
                        "commit_url",
                        repo.url() + "/commits/" + sha,
                        "statuses",
                        request.slice(statuses).stream().map(repo.checks::json).toList())),
                statuses.size());
    }

    private static String sha(Request request, String ref) {
        return request.repo().git.resolve(ref).orElseThrow(() -> new ApiError(422, "No commit found for SHA: " + ref));
    }

    private static long appId(Request request) {
        return request.caller().kind() == Token.Kind.ACTIONS ? App.ACTIONS_ID : App.ID;
    }

    private static int bytes(JsonNode parent, String field) {
        return parent.path(field).asText().getBytes(StandardCharsets.UTF_8).length;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw ApiError.invalid("CheckRun", message);
        }
    }
}
