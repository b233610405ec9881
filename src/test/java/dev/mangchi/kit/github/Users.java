package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.fill;
import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** An account exists from the moment that a test names it. A login that ends in {@code [bot]} is a bot's. */
final class Users {
    private final FakeGitHub github;
    private final Map<String, Long> ids = new ConcurrentHashMap<>();

    Users(FakeGitHub github) {
        this.github = github;
    }

    long id(String login) {
        return ids.computeIfAbsent(login, key -> github.nextId());
    }

    String email(String login) {
        return id(login) + "+" + login + "@users.noreply.github.com";
    }

    ObjectNode json(String login) {
        String url = github.apiUrl() + "/users/" + Json.escape(login);
        return Json.urls(
                obj(
                        "login",
                        login,
                        "id",
                        id(login),
                        "node_id",
                        "U_" + id(login),
                        "gravatar_id",
                        "",
                        "site_admin",
                        false,
                        "type",
                        login.endsWith("[bot]") ? "Bot" : "User",
                        "url",
                        url,
                        "html_url",
                        github.webUrl() + "/" + Json.escape(login)),
                url,
                "avatar events followers following gists organizations received_events repos starred subscriptions");
    }

    ObjectNode profile(String login) {
        ObjectNode profile = fill(json(login), null, "bio blog company email hireable location name");
        fill(profile, 0, "followers following public_gists public_repos");
        return fill(profile, github.started, "created_at updated_at");
    }
}
