package dev.mangchi.kit.github;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The REST operations, under the names that GitHub's OpenAPI description gives them. The first match wins. */
final class Routes {
    /** Marks an operation that takes the App's JWT. */
    static final String JWT = "jwt";
    /** Marks an operation that checks its caller by itself. */
    static final String OPEN = "";

    private static final Pattern VARIABLE = Pattern.compile("\\{(\\w+)}");
    private static final Set<String> WITH_SLASHES = Set.of("path", "branch", "ref", "basehead");

    record Route(
            String method, String template, Pattern pattern, String permission, Function<Request, Response> handler) {
        Map<String, String> variables(String rawPath) {
            Matcher values = pattern.matcher(rawPath);
            Map<String, String> variables = new LinkedHashMap<>();
            if (values.matches()) {
                VARIABLE.matcher(template)
                        .results()
                        .forEach(name ->
                                variables.put(name.group(1), Json.unescape(values.group(variables.size() + 1))));
            }
            return variables;
        }
    }

    private final List<Route> routes = new ArrayList<>();

    void add(String operation, String permission, Function<Request, Response> handler) {
        String[] parts = operation.split(" ", 2);
        String pattern = VARIABLE.matcher(parts[1])
                .replaceAll(name -> WITH_SLASHES.contains(name.group(1)) ? "(.*)" : "([^/]+)");
        routes.add(new Route(parts[0], parts[1], Pattern.compile(pattern), permission, handler));
    }

    /** An operation below {@code /repos/{owner}/{repo}}, for which {@code scope} is read by GET and written otherwise. */
    void repo(String operation, String scope, Function<Request, Response> handler) {
        String level = operation.startsWith("GET ") ? ":read" : ":write";
        add(operation.replaceFirst(" ", " /repos/{owner}/{repo}"), scope.equals(OPEN) ? OPEN : scope + level, handler);
    }

    Optional<Route> find(String method, String rawPath) {
        return routes.stream()
                .filter(route -> route.method.equals(method)
                        && route.pattern.matcher(rawPath).matches())
                .findFirst();
    }
}
