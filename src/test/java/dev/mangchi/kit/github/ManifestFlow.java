package dev.mangchi.kit.github;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Registering an App from a manifest: the page with the button {@code #create}, the redirect, and the conversion. */
final class ManifestFlow {
    private static final Pattern NEW_APP = Pattern.compile("(?:/organizations/([^/]+))?/settings/apps/new");
    private static final String CONFIRM = "/settings/apps/manifest";

    private record Pending(JsonNode manifest, String owner, String state) {}

    private final FakeGitHub github;
    private final Map<String, Pending> shown = new HashMap<>();
    private final Map<String, Pending> confirmed = new HashMap<>();

    ManifestFlow(FakeGitHub github) {
        this.github = github;
    }

    void register(Routes routes) {
        routes.add("POST /app-manifests/{code}/conversions", Routes.OPEN, this::convert);
    }

    static boolean serves(String path) {
        return NEW_APP.matcher(path).matches()
                || path.equals(CONFIRM)
                || path.startsWith("/apps/")
                || path.equals("/favicon.ico");
    }

    Response handle(Call call, Map<String, String> form) {
        Matcher newApp = NEW_APP.matcher(call.path());
        if (newApp.matches() && call.method().equals("POST")) {
            return show(
                    form.getOrDefault("manifest", ""),
                    newApp.group(1),
                    call.query().get("state"));
        } else if (call.path().equals(CONFIRM) && shown.containsKey(form.get("code"))) {
            return confirm(form.get("code"));
        }
        return call.path().startsWith("/apps/") ? page(200, "Install the App", "") : page(404, "Not Found", "");
    }

    private Response show(String text, String organization, String state) {
        JsonNode manifest;
        try {
            manifest = Json.MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            return page(422, "Invalid GitHub App configuration", "The manifest is not JSON.");
        }
        if (!manifest.path("url").isTextual() || !manifest.path("redirect_url").isTextual()) {
            return page(422, "Invalid GitHub App configuration", "url and redirect_url must be supplied.");
        } else if (manifest.at("/hook_attributes/url").asText().matches("https?://(localhost|127\\.|\\[::1]).*")) {
            return page(
                    422,
                    "Invalid GitHub App configuration",
                    "Hook url is not supported because it isn't reachable over the public Internet.");
        }
        String code = UUID.randomUUID().toString().replace("-", "");
        shown.put(code, new Pending(manifest, organization == null ? github.app().owner : organization, state));
        return page(
                200,
                "Create GitHub App",
                "<form method=\"post\" action=\"" + CONFIRM + "\"><input type=\"hidden\" name=\"code\" value=\"" + code
                        + "\"><button id=\"create\">Create GitHub App</button></form>");
    }

    private Response confirm(String code) {
        Pending pending = shown.remove(code);
        confirmed.put(code, pending);
        String target = pending.manifest.get("redirect_url").asText();
        return Response.redirect(target + (target.contains("?") ? "&" : "?") + "code=" + code
                + (pending.state == null ? "" : "&state=" + URLEncoder.encode(pending.state, StandardCharsets.UTF_8)));
    }

    private Response convert(Request request) {
        Pending pending = confirmed.remove(request.variable("code"));
        if (pending == null) {
            throw ApiError.notFound();
        }
        App app = github.app();
        Map<String, String> permissions = new HashMap<>(Map.of("metadata", "read"));
        pending.manifest
                .path("default_permissions")
                .properties()
                .forEach(it -> permissions.put(it.getKey(), it.getValue().asText()));
        app.manifest = pending.manifest;
        app.owner = pending.owner;
        app.slug = pending.manifest
                .path("name")
                .asText(app.slug)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        app.permissions = permissions;
        app.events = pending.manifest
                .path("default_events")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
        app.installations.forEach(installation -> {
            installation.permissions.clear();
            installation.permissions.putAll(permissions);
        });
        return Response.created(Json.with(
                app.json(),
                "client_secret",
                "made-up-client-secret",
                "pem",
                app.privateKey(),
                "webhook_secret",
                pending.manifest.has("hook_attributes") ? App.WEBHOOK_SECRET : null));
    }

    private static Response page(int status, String title, String body) {
        return Response.text(
                status, "text/html", "<!doctype html><title>" + title + "</title><h1>" + title + "</h1>" + body);
    }
}
