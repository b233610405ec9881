package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** The App on one account's repositories. */
public final class Installation {
    private final FakeGitHub github;
    private final long id;
    final String account;
    final List<Repo> repos = new CopyOnWriteArrayList<>();
    final Map<String, String> permissions;
    private volatile Instant suspended;

    private Installation(FakeGitHub github, String account) {
        this.github = github;
        this.id = github.nextId();
        this.account = account;
        this.permissions = new ConcurrentHashMap<>(github.app().permissions);
    }

    static void add(FakeGitHub github, Repo repo) {
        Installation installation =
                github.app().installation(repo.owner()).orElseGet(() -> new Installation(github, repo.owner()));
        installation.repos.add(repo);
        if (github.app().installations.contains(installation)) {
            installation.selectionChanged("added", List.of(repo), List.of());
        } else {
            github.app().installations.add(installation);
            installation.announce("created");
        }
    }

    public long id() {
        return id;
    }

    /** A fresh installation token. */
    public String token() {
        return github.tokens().issue(grant(permissions, repo -> true));
    }

    /** Sets one permission of the tokens minted from now on to {@code read}, {@code write} or {@code none}. */
    public Installation permit(String scope, String level) {
        permissions.compute(scope, (key, old) -> level.equals("none") ? null : level);
        return this;
    }

    public void remove(Repo repo) {
        repos.remove(repo);
        selectionChanged("removed", List.of(), List.of(repo));
    }

    public void suspend() {
        suspended = github.now();
        announce("suspend");
    }

    public void unsuspend() {
        suspended = null;
        announce("unsuspend");
    }

    public void delete() {
        github.app().installations.remove(this);
        announce("deleted");
    }

    boolean isSuspended() {
        return suspended != null;
    }

    void requireActive() {
        if (!github.app().installations.contains(this)) {
            throw new ApiError(401, "Bad credentials");
        } else if (isSuspended()) {
            throw new ApiError(403, "This installation has been suspended");
        }
    }

    Token grant(Map<String, String> granted, Predicate<Repo> chosen) {
        return new Token(
                Token.Kind.INSTALLATION,
                github.app().botLogin(),
                this,
                Map.copyOf(granted),
                chosen.and(repos::contains),
                github.now().plus(github.tokens().lifetime));
    }

    private void announce(String action) {
        github.webhooks()
                .later(github.webhooks()
                        .event("installation", this, account, obj("action", action, "repositories", brief(repos))));
    }

    private void selectionChanged(String action, List<Repo> added, List<Repo> removed) {
        github.webhooks()
                .later(github.webhooks()
                        .event(
                                "installation_repositories",
                                this,
                                account,
                                obj(
                                        "action",
                                        action,
                                        "repository_selection",
                                        "selected",
                                        "repositories_added",
                                        brief(added),
                                        "repositories_removed",
                                        brief(removed))));
    }

    private static List<ObjectNode> brief(List<Repo> repos) {
        return repos.stream()
                .map(repo -> repo.json().retain("id", "node_id", "name", "full_name", "private"))
                .toList();
    }

    ObjectNode json() {
        ObjectNode user = github.users.json(account);
        return obj(
                "id",
                id,
                "account",
                user,
                "app_id",
                App.ID,
                "app_slug",
                github.app().slug,
                "target_id",
                user.get("id"),
                "target_type",
                user.get("type"),
                "single_file_name",
                null,
                "repository_selection",
                "selected",
                "events",
                github.app().events,
                "permissions",
                permissions,
                "created_at",
                github.started,
                "updated_at",
                github.started,
                "suspended_at",
                suspended,
                "suspended_by",
                isSuspended() ? user : null,
                "access_tokens_url",
                github.apiUrl() + "/app/installations/" + id + "/access_tokens",
                "repositories_url",
                github.apiUrl() + "/installation/repositories",
                "html_url",
                github.webUrl() + "/settings/installations/" + id);
    }
}
