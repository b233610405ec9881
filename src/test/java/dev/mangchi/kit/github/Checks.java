package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A repository's check runs and commit statuses, for a test that posts each by hand. {@link Ci} posts its own. */
public final class Checks {
    record Status(long id, String sha, String context, String state, String description, String creator) {}

    private final Repo repo;
    final List<Suite> suites = new CopyOnWriteArrayList<>();
    final List<Status> statuses = new CopyOnWriteArrayList<>();

    Checks(Repo repo) {
        this.repo = repo;
    }

    /** A finished job of Actions. Posting the same name again is a re-run in the same suite. */
    public CheckRun post(String ref, String name, String conclusion) {
        return repo.github.locked(() -> start(ref, name).complete(Outcome.of(conclusion)));
    }

    /** A running job of Actions, to {@link CheckRun#complete} later. */
    public CheckRun start(String ref, String name) {
        return start(ref, name, App.ACTIONS_ID);
    }

    /** A running check of any App. */
    public CheckRun start(String ref, String name, long appId) {
        return repo.github.locked(() -> start(suite(appId, repo.sha(ref)), name));
    }

    /** A running job of another run of a workflow, which {@code filter=latest} does not fold into the earlier ones. */
    public CheckRun startInNewSuite(String ref, String name) {
        return repo.github.locked(() -> start(newSuite(App.ACTIONS_ID, repo.sha(ref)), name));
    }

    /** The suite of an App that never adds a run, so that it stays queued for ever. */
    public void idleSuite(String ref, long appId) {
        newSuite(appId, repo.sha(ref));
    }

    /** A commit status: pending, success, failure or error. */
    public void status(String ref, String context, String state, String description) {
        repo.github.change(
                () -> add(new Status(repo.github.nextId(), repo.sha(ref), context, state, description, "ci[bot]")));
    }

    /** Oldest first. */
    public List<CheckRun> all() {
        return suites.stream()
                .flatMap(suite -> suite.runs.stream())
                .sorted(Comparator.comparingLong(CheckRun::id))
                .toList();
    }

    public List<CheckRun> named(String name) {
        return all().stream().filter(run -> run.name().equals(name)).toList();
    }

    public List<CheckRun> on(String ref) {
        return all().stream().filter(run -> run.sha().equals(repo.sha(ref))).toList();
    }

    CheckRun start(Suite suite, String name) {
        CheckRun run = new CheckRun(suite, name);
        run.status = "in_progress";
        suite.runs.add(run);
        run.announce("created");
        return run;
    }

    Suite suite(long appId, String sha) {
        return suitesOn(sha).stream()
                .filter(it -> it.appId == appId && it.workflowRun == null)
                .findFirst()
                .orElseGet(() -> newSuite(appId, sha));
    }

    Suite newSuite(long appId, String sha) {
        Suite suite = new Suite(repo, appId, sha);
        suites.add(suite);
        return suite;
    }

    List<Suite> suitesOn(String sha) {
        return suites.stream().filter(suite -> suite.sha.equals(sha)).toList();
    }

    Status add(Status status) {
        statuses.add(status);
        repo.github
                .webhooks()
                .announce(
                        "status",
                        repo,
                        status.creator,
                        Json.with(
                                json(status),
                                "sha",
                                status.sha,
                                "name",
                                repo.fullName(),
                                "commit",
                                new RepoViews(repo).commit(status.sha),
                                "branches",
                                List.of()));
        return status;
    }

    List<Status> latestStatuses(String sha) {
        Map<String, Status> byContext = new LinkedHashMap<>();
        statuses.stream().filter(it -> it.sha.equals(sha)).forEach(it -> byContext.put(it.context, it));
        return List.copyOf(byContext.values());
    }

    boolean passed(String sha, String name) {
        return suitesOn(sha).stream()
                        .flatMap(suite -> suite.latest().stream())
                        .anyMatch(run -> run.name().equals(name) && run.passed())
                || latestStatuses(sha).stream().anyMatch(it -> it.context.equals(name) && it.state.equals("success"));
    }

    ObjectNode json(Status status) {
        return obj(
                "id",
                status.id,
                "node_id",
                "SC_" + status.id,
                "url",
                repo.url() + "/statuses/" + status.sha,
                "state",
                status.state,
                "context",
                status.context,
                "description",
                status.description,
                "target_url",
                repo.htmlUrl() + "/ci/" + status.id,
                "avatar_url",
                null,
                "creator",
                repo.github.users.json(status.creator),
                "created_at",
                repo.github.started,
                "updated_at",
                repo.github.started);
    }
}
