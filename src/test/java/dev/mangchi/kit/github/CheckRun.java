package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A check run: the App's, a job of the fake CI, or one that a test posts. */
public final class CheckRun {
    public record Annotation(String path, int startLine, int endLine, String level, String title, String message) {}

    public record Button(String label, String description, String identifier) {}

    final Suite suite;
    final List<Annotation> annotations = new CopyOnWriteArrayList<>();
    final List<String> titles = new CopyOnWriteArrayList<>();
    volatile String name;
    volatile String status = "queued";
    volatile String conclusion;
    volatile String externalId = "";
    volatile String detailsUrl;
    volatile String summary;
    volatile String text;
    volatile String log = "";
    volatile Instant completed;
    volatile List<Button> buttons = List.of();
    private final Repo repo;
    private final long id;
    private final Instant started;

    CheckRun(Suite suite, String name) {
        this.suite = suite;
        this.repo = suite.repo;
        this.id = repo.github.nextId();
        this.started = repo.github.now();
        this.name = name;
    }

    public long id() {
        return id;
    }

    public long appId() {
        return suite.appId;
    }

    public String sha() {
        return suite.sha;
    }

    public String name() {
        return name;
    }

    public String status() {
        return status;
    }

    public boolean isCompleted() {
        return status.equals("completed");
    }

    /** Null until it has completed. */
    public String conclusion() {
        return conclusion;
    }

    public String externalId() {
        return externalId;
    }

    public String title() {
        return titles.isEmpty() ? null : titles.get(titles.size() - 1);
    }

    /** Each title that it has shown. */
    public List<String> titles() {
        return List.copyOf(titles);
    }

    public String summary() {
        return summary;
    }

    public String text() {
        return text;
    }

    public List<Annotation> annotations() {
        return List.copyOf(annotations);
    }

    /** What a reader sees: none until the run has completed. */
    public List<Button> buttons() {
        return isCompleted() ? buttons : List.of();
    }

    /** Someone clicks the button with this label or identifier, and the webhook is delivered. */
    public Delivery click(String login, String button) {
        Button clicked = buttons().stream()
                .filter(it -> it.label.equals(button) || it.identifier.equals(button))
                .findFirst()
                .orElseThrow(() -> new AssertionError(this + " shows no button " + button + ", only " + buttons()));
        return request(
                login, obj("action", "requested_action", "requested_action", obj("identifier", clicked.identifier)));
    }

    /** Someone clicks "Re-run", and the webhook is delivered. */
    public Delivery rerequest(String login) {
        return request(login, obj("action", "rerequested"));
    }

    public CheckRun complete(Outcome outcome) {
        repo.github.change(() -> {
            if (!outcome.summary().isEmpty()) {
                titles.add(name);
                summary = outcome.summary();
            }
            annotations.addAll(outcome.annotations());
            log = outcome.log();
            conclude(outcome.conclusion());
        });
        return this;
    }

    private Delivery request(String login, ObjectNode facts) {
        return repo.github.webhooks().send(repo.github.locked(() -> event(login, facts)));
    }

    void conclude(String result) {
        conclusion = result;
        completed = repo.github.now();
        status = "completed";
        announce("completed");
        suite.announceIfCompleted();
    }

    void announce(String action) {
        repo.github
                .webhooks()
                .later(event(appId() == App.ID ? repo.github.app().botLogin() : repo.owner(), obj("action", action)));
    }

    private Delivery event(String actor, ObjectNode facts) {
        return repo.github
                .webhooks()
                .event(
                        "check_run",
                        repo,
                        actor,
                        Json.with(facts, "check_run", Json.with(json(), "check_suite", suite.brief())));
    }

    boolean passed() {
        return isCompleted() && conclusion.matches("success|neutral|skipped");
    }

    ObjectNode json() {
        String url = repo.url() + "/check-runs/" + id;
        String page = repo.htmlUrl() + "/runs/" + id;
        return obj(
                "id",
                id,
                "node_id",
                "CR_" + id,
                "name",
                name,
                "head_sha",
                sha(),
                "url",
                url,
                "html_url",
                page,
                "details_url",
                detailsUrl == null ? page : detailsUrl,
                "external_id",
                externalId,
                "status",
                status,
                "conclusion",
                conclusion,
                "started_at",
                started,
                "completed_at",
                completed,
                "check_suite",
                obj("id", suite.id),
                "app",
                repo.github.app().json(appId()),
                "pull_requests",
                suite.pulls(),
                "output",
                obj(
                        "title",
                        title(),
                        "summary",
                        summary,
                        "text",
                        text,
                        "annotations_count",
                        annotations.size(),
                        "annotations_url",
                        url + "/annotations"));
    }

    @Override
    public String toString() {
        return name + " (" + (isCompleted() ? conclusion : status) + ")";
    }
}
