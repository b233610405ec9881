package dev.mangchi.kit.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;

/** Takes each request through faults, authentication, its route, validation and the call log. */
final class Dispatcher implements HttpHandler {
    private final FakeGitHub github;
    private final Routes routes = new Routes();
    private final ManifestFlow manifests;
    private final GitServer git;

    Dispatcher(FakeGitHub github) {
        this.github = github;
        this.manifests = new ManifestFlow(github);
        this.git = new GitServer(github);
        manifests.register(routes);
        new AppApi(github).register(routes);
        new IssuesApi(github).register(routes);
        new ReviewsApi(github).register(routes);
        new PullsApi(github).register(routes);
        new ChecksApi(github).register(routes);
        new ActionsApi(github).register(routes);
        new GitDataApi(github).register(routes);
        new ReposApi(github).register(routes);
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            InputStream in = exchange.getRequestBody();
            byte[] body =
                    (header(exchange, "Content-Encoding").equals("gzip") ? new GZIPInputStream(in) : in).readAllBytes();
            String raw = exchange.getRequestURI().getRawPath();
            boolean rest = raw.startsWith(github.apiPrefix + "/");
            String path =
                    raw.equals(github.graphqlPath) ? "/graphql" : rest ? raw.substring(github.apiPrefix.length()) : raw;
            Call call = new Call(
                    GitServer.method(raw).orElse(exchange.getRequestMethod()),
                    Json.unescape(path),
                    Json.form(exchange.getRequestURI().getRawQuery()),
                    parse(body),
                    token(exchange),
                    0);
            Supplier<Response> serve;
            if (call.isGit()) {
                serve = () -> git.handle(call, header(exchange, "Git-Protocol"), body);
            } else if (ManifestFlow.serves(raw)) {
                serve = () -> github.locked(
                        () -> manifests.handle(call, Json.form(new String(body, StandardCharsets.UTF_8))));
            } else if (raw.equals(github.graphqlPath)) {
                serve = () -> github.locked(() -> new GraphQl(github).handle(call));
            } else {
                serve = () -> rest(exchange, call, rest ? path : "", body);
            }
            // Git first asks without credentials; that challenge is no call to count or to fail.
            Response response = git.challenges(call) ? GitServer.challenge() : answer(call, serve);
            if (response != null) {
                response.send(exchange);
            }
        }
    }

    private Response answer(Call call, Supplier<Response> serve) {
        Supplier<Response> chain = () -> refusing(serve);
        for (Fault fault : github.faults) {
            Fault.Effect effect = fault.claim(call);
            if (effect != null) {
                Supplier<Response> inner = chain;
                chain = () -> effect.apply(inner);
            }
        }
        Response response;
        try {
            response = chain.get();
        } catch (RuntimeException | AssertionError | LinkageError e) {
            github.broke(call.toString(), e);
            response = Response.error(500, e.toString());
        }
        github.calls.add(call.answered(response == null ? 0 : response.status));
        return response;
    }

    private Response rest(HttpExchange exchange, Call call, String rawPath, byte[] body) {
        Routes.Route route = routes.find(call.method(), rawPath).orElse(null);
        if (route == null) {
            github.violations.add("The fake GitHub does not serve " + call.method() + " " + exchange.getRequestURI());
            throw ApiError.notFound();
        } else if (header(exchange, "User-Agent").isEmpty()) {
            throw new ApiError(
                    403,
                    "Request forbidden by administrative rules. Please make sure your request has a User-Agent header.");
        } else if (body.length > 0 && call.body().isMissingNode()) {
            throw new ApiError(400, "Problems parsing JSON");
        }
        Response response = refusing(() -> github.locked(() -> {
            Map<String, String> variables = route.variables(rawPath);
            Token caller = github.tokens().authenticate(call.token());
            Repo repo = authorize(route, caller, variables);
            return route.handler()
                    .apply(new Request(
                            call, github.apiUrl() + rawPath, header(exchange, "Accept"), variables, caller, repo));
        }));
        if (github.validating) {
            OpenApi.violations(route.template(), call, response)
                    .forEach(it -> github.violations.add(call.answered(response.status) + ": " + it));
        }
        return response;
    }

    private Repo authorize(Routes.Route route, Token caller, Map<String, String> variables) {
        boolean forApps = route.permission().equals(Routes.JWT);
        if (forApps != (caller.kind() == Token.Kind.APP)) {
            throw new ApiError(401, forApps ? "A JSON web token could not be decoded" : "Bad credentials");
        } else if (!variables.containsKey("repo")) {
            return null;
        }
        Repo repo = github.find(variables.get("owner") + "/" + variables.get("repo"))
                .filter(it -> forApps || caller.sees(it))
                .orElseThrow(ApiError::notFound);
        if (route.permission().contains(":")) {
            caller.require(repo, route.permission());
        }
        return repo;
    }

    private static Response refusing(Supplier<Response> serve) {
        try {
            return serve.get();
        } catch (ApiError refusal) {
            return refusal.response;
        }
    }

    private static JsonNode parse(byte[] body) {
        try {
            return body.length > 0 && body[0] == '{' ? Json.MAPPER.readTree(body) : MissingNode.getInstance();
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }

    private static String token(HttpExchange exchange) {
        String[] parts = header(exchange, "Authorization").split(" ", 2);
        if (parts[0].equalsIgnoreCase("basic")) {
            return new String(Base64.getDecoder().decode(parts[1]), StandardCharsets.UTF_8).replaceFirst("^[^:]*:", "");
        }
        return parts.length == 2 ? parts[1] : "";
    }

    private static String header(HttpExchange exchange, String name) {
        return Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
    }
}
