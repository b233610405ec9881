package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** The GitHub App under test. It belongs to {@code acme} until told otherwise. */
public final class App {
    public static final long ID = 4242;
    public static final long ACTIONS_ID = 15368;
    public static final String WEBHOOK_SECRET = "made-up-webhook-secret";
    static final String CLIENT_ID = "Iv23madeUpClientId";

    private final FakeGitHub github;
    final List<Installation> installations = new CopyOnWriteArrayList<>();
    volatile String slug = "mangchi";
    volatile String owner = "acme";
    volatile JsonNode manifest;
    volatile Map<String, String> permissions = Map.of(
            "metadata",
            "read",
            "contents",
            "write",
            "pull_requests",
            "write",
            "issues",
            "write",
            "checks",
            "write",
            "statuses",
            "read",
            "actions",
            "write");
    volatile List<String> events = List.of(
            "issue_comment",
            "pull_request_review_comment",
            "pull_request_review",
            "pull_request",
            "check_run",
            "check_suite",
            "status",
            "push",
            "repository",
            "workflow_run");

    App(FakeGitHub github) {
        this.github = github;
    }

    public String botLogin() {
        return slug + "[bot]";
    }

    public String privateKey() {
        return AppKey.pem();
    }

    /** A valid JWT. */
    public String jwt() {
        return AppKey.jwt(github.now().minusSeconds(60), github.now().plusSeconds(540));
    }

    public void ownedBy(String login) {
        owner = login;
    }

    /** The manifest that it was registered with, if it was. Its permissions and events are then the App's. */
    public Optional<JsonNode> manifest() {
        return Optional.ofNullable(manifest);
    }

    Optional<Installation> installation(String account) {
        return installations.stream()
                .filter(it -> it.account.equalsIgnoreCase(account))
                .findFirst();
    }

    ObjectNode json() {
        return json(ID, slug, owner).setAll(obj("client_id", CLIENT_ID, "installations_count", installations.size()));
    }

    /** This App, Actions, or some other vendor's. */
    ObjectNode json(long id) {
        return id == ID
                ? json()
                : id == ACTIONS_ID ? json(id, "github-actions", "github") : json(id, "app-" + id, "vendor");
    }

    private ObjectNode json(long id, String name, String account) {
        return obj(
                "id",
                id,
                "slug",
                name,
                "node_id",
                "A_" + id,
                "name",
                name,
                "owner",
                github.users.json(account),
                "description",
                "",
                "external_url",
                github.webUrl(),
                "html_url",
                github.webUrl() + "/apps/" + name,
                "created_at",
                github.started,
                "updated_at",
                github.started,
                "permissions",
                permissions,
                "events",
                events);
    }
}
