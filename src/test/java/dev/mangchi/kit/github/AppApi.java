package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;
import static dev.mangchi.kit.github.Routes.JWT;
import static dev.mangchi.kit.github.Routes.OPEN;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The App, its installations, tokens and deliveries, and users. */
record AppApi(FakeGitHub github) {
    void register(Routes routes) {
        routes.add("GET /app", JWT, request -> Response.ok(github.app().json()));
        routes.add(
                "GET /app/installations", JWT, request -> request.page(github.app().installations, Installation::json));
        routes.add(
                "GET /app/installations/{installation_id}",
                JWT,
                request -> Response.ok(installation(request).json()));
        routes.add("POST /app/installations/{installation_id}/access_tokens", JWT, this::mint);
        routes.add(
                "GET /repos/{owner}/{repo}/installation",
                JWT,
                request -> Response.ok(request.repo()
                        .installed()
                        .orElseThrow(ApiError::notFound)
                        .json()));
        routes.add("GET /app/hook/deliveries", JWT, this::deliveries);
        routes.add(
                "GET /app/hook/deliveries/{delivery_id}",
                JWT,
                request -> Response.ok(attempt(request).detail()));
        routes.add("POST /app/hook/deliveries/{delivery_id}/attempts", JWT, request -> {
            github.webhooks().later(attempt(request).delivery());
            return Response.json(202, obj());
        });
        routes.add("GET /installation/repositories", OPEN, this::repositories);
        routes.add("DELETE /installation/token", OPEN, request -> {
            github.tokens().revoke(request.call().token());
            return Response.empty(204);
        });
        routes.add("GET /rate_limit", OPEN, request -> {
            JsonNode rate = obj(
                    "limit",
                    5000,
                    "remaining",
                    5000,
                    "used",
                    0,
                    "reset",
                    github.now().getEpochSecond() + 3600);
            return Response.ok(
                    obj("rate", rate, "resources", Json.fill(obj(), rate, "core search graphql integration_manifest")));
        });
        routes.add(
                "GET /users/{username}",
                OPEN,
                request -> Response.ok(github.users.profile(request.variable("username"))));
        routes.add("GET /user", OPEN, request -> switch (request.caller().kind()) {
            case USER -> Response.ok(github.users.profile(request.caller().login()));
            case ANONYMOUS -> Response.error(401, "Requires authentication");
            default -> Response.error(403, "Resource not accessible by integration");
        });
    }

    private Installation installation(Request request) {
        return github.app().installations.stream()
                .filter(it -> it.id() == request.number("installation_id"))
                .findFirst()
                .orElseThrow(ApiError::notFound);
    }

    private Response mint(Request request) {
        Installation installation = installation(request);
        installation.requireActive();
        Map<String, String> granted = new HashMap<>();
        request.body().path("permissions").properties().forEach(asked -> {
            String held = installation.permissions.getOrDefault(asked.getKey(), "none");
            if (!held.equals("write") && !held.equals(asked.getValue().asText())) {
                throw new ApiError(422, "The permissions requested are not granted to this installation.");
            }
            granted.put(asked.getKey(), asked.getValue().asText());
        });
        List<String> asked = List.of("repositories", "repository_ids").stream()
                .flatMap(field -> request.body().path(field).valueStream())
                .map(JsonNode::asText)
                .toList();
        Predicate<Repo> chosen =
                repo -> asked.isEmpty() || asked.contains(repo.name()) || asked.contains(String.valueOf(repo.id()));
        if (installation.repos.stream().filter(chosen).count() < asked.size()) {
            throw new ApiError(
                    422,
                    "There is at least one repository that does not exist or is not accessible to the parent installation.");
        }
        Token token = installation.grant(granted.isEmpty() ? installation.permissions : granted, chosen);
        return Response.created(obj(
                "token",
                github.tokens().issue(token),
                "expires_at",
                token.expires(),
                "permissions",
                token.permissions(),
                "repository_selection",
                "selected"));
    }

    private Response repositories(Request request) {
        Token caller = request.caller();
        if (caller.kind() != Token.Kind.INSTALLATION && caller.kind() != Token.Kind.ACTIONS) {
            throw new ApiError(
                    403,
                    "You must authenticate with an installation access token in order to list repositories for an installation.");
        }
        return request.page(
                "repositories", github.repos.stream().filter(caller.covers()).toList(), Repo::json);
    }

    private Response deliveries(Request request) {
        long cursor =
                Long.parseLong(request.query("cursor", "v1_" + Long.MAX_VALUE).substring("v1_".length()));
        List<Attempt> older = github.webhooks().attempts().stream()
                .filter(attempt -> attempt.id() < cursor && request.admits("status", attempt.filterValue()))
                .sorted(Comparator.comparingLong(Attempt::id).reversed())
                .toList();
        List<Attempt> page = request.slice(older);
        Response response = Response.ok(page.stream().map(Attempt::json).toList());
        return page.size() == older.size()
                ? response
                : response.header(
                        "Link",
                        request.link("cursor", "v1_" + page.get(page.size() - 1).id(), "next"));
    }

    private Attempt attempt(Request request) {
        return github.webhooks().attempts().stream()
                .filter(it -> String.valueOf(it.id()).equals(request.variable("delivery_id")))
                .findFirst()
                .orElseThrow(ApiError::notFound);
    }
}
