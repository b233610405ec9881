package dev.mangchi.github;

import java.util.List;
import java.util.Optional;

/** GitHub Actions. */
public final class Workflows {
    private static final int LOG_BYTES = 512 << 10;

    private final Api api;

    /**
     * One run of a workflow.
     *
     * @param file such as {@code .github/workflows/ci.yml}
     * @param conclusion empty until the run has completed; {@code action_required} while it awaits approval
     */
    public record Run(long id, String name, String file, String event, long suiteId, String conclusion, String url) {}

    Workflows(Api api) {
        this.api = api;
    }

    /** None where Actions is turned off. */
    public List<Run> runsOf(String commit) {
        try {
            return api.list("/actions/runs?head_sha=" + Api.encode(commit), "workflow_runs")
                    .map(run -> new Run(
                            run.path("id").asLong(),
                            Json.text(run, "/name"),
                            Json.text(run, "/path").replaceFirst("(?<=\\.ya?ml)@.*", ""),
                            Json.text(run, "/event"),
                            run.path("check_suite_id").asLong(),
                            switch (Json.text(run, "/status")) {
                                case "completed" -> Json.text(run, "/conclusion");
                                case "action_required" -> "action_required";
                                default -> "";
                            },
                            Json.text(run, "/html_url")))
                    .toList();
        } catch (RejectedException e) {
            if (e.status() == 404) {
                return List.of();
            }
            throw e;
        }
    }

    /** The last 512 KB of a job's log; empty when it has expired or may not be read. */
    public Optional<String> endOfLog(long jobId) {
        try {
            return Optional.of(api.endOfText("/actions/jobs/" + jobId + "/logs", LOG_BYTES));
        } catch (RejectedException e) {
            return Optional.empty();
        }
    }

    /** Starts a workflow, named by its file's name, on a branch. */
    public void dispatch(String workflow, String branch) {
        api.post(
                "/actions/workflows/" + Api.encode(workflow) + "/dispatches",
                Json.object().put("ref", branch));
    }
}
