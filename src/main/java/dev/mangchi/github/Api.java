package dev.mangchi.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** JSON calls under one address, which need one permission. */
final class Api {
    private static final Duration TIMEOUT = Duration.ofSeconds(45);
    private static final SizeLimit JSON_LIMIT = SizeLimit.first(32 << 20);
    private static final int MOST_PAGES = 1000;
    private static final Pattern NEXT_PAGE = Pattern.compile("<([^<>]++)>;\\s*+rel=\"next\"");

    private final Connection connection;
    private final String address;
    private final String permission;

    Api(Connection connection, String address, String permission) {
        this.connection = connection;
        this.address = address;
        this.permission = permission;
    }

    /** The permission to ask for if a read is refused, such as {@code checks: read}; a write asks for write. */
    Api needing(String other) {
        return new Api(connection, address, other);
    }

    /** For one segment of a path, or one value of a query. */
    static String encode(String value) {
        return URLEncoder.encode(value, UTF_8).replace("+", "%20");
    }

    JsonNode get(String path) {
        return Json.parse(call("GET", uri(path), null, JSON_LIMIT));
    }

    /** Empty when GitHub says that there is no such thing. */
    Optional<JsonNode> find(String path) {
        try {
            return Optional.of(get(path));
        } catch (RejectedException e) {
            if (e.status() == 404 || e.status() == 410) {
                return Optional.empty();
            }
            throw e;
        }
    }

    JsonNode post(String path, @Nullable JsonNode body) {
        return Json.parse(call("POST", uri(path), body, JSON_LIMIT));
    }

    JsonNode patch(String path, JsonNode body) {
        return Json.parse(call("PATCH", uri(path), body, JSON_LIMIT));
    }

    String endOfText(String path, int bytes) {
        return call("GET", uri(path), null, SizeLimit.last(bytes)).text();
    }

    Stream<JsonNode> list(String path) {
        return list(path, "");
    }

    /** The items of a list, or of that field of each page. A page is fetched only when the stream reaches it. */
    Stream<JsonNode> list(String path, String field) {
        Iterable<JsonNode> pages = () -> new Pages(uri(path + (path.contains("?") ? "&" : "?") + "per_page=100"));
        return StreamSupport.stream(pages.spliterator(), false)
                .flatMap(page -> Json.items(field.isEmpty() ? page : page.path(field)));
    }

    private URI uri(String path) {
        return URI.create(address + path);
    }

    private Answer call(String method, URI uri, @Nullable JsonNode body, SizeLimit limit) {
        Map<String, String> headers = new HashMap<>(Map.of("Accept", "application/vnd.github+json"));
        if (body != null) {
            headers.put("Content-Type", "application/json");
        }
        byte[] bytes = body == null ? new byte[0] : body.toString().getBytes(UTF_8);
        Answer answer = connection.send(new Connection.Call(method, uri, headers, bytes, TIMEOUT, limit));
        if (answer.status() >= 300) {
            throw rejection(method, uri, answer);
        }
        return answer;
    }

    private RejectedException rejection(String method, URI uri, Answer answer) {
        String reason = answer.quote(Json.complaint(answer));
        if (reason.contains("not permitted to create or approve pull requests")) {
            return MissingPermissionException.toOpenPullRequests();
        }
        if (answer.status() == 403 && reason.contains("not accessible") && !permission.isEmpty()) {
            return MissingPermissionException.of(
                    method.equals("GET") ? permission : permission.replace(": read", ": write"));
        }
        // A manifest's code buys the App's private key.
        String path = uri.getRawPath().replaceFirst("(?<=/app-manifests/)[^/]+", "***");
        return new RejectedException(
                answer.status(), "GitHub refused %s %s (HTTP %d): %s".formatted(method, path, answer.status(), reason));
    }

    private final class Pages implements Iterator<JsonNode> {
        private @Nullable URI next;
        private int fetched;

        Pages(URI first) {
            next = first;
        }

        @Override
        public boolean hasNext() {
            return next != null;
        }

        @Override
        public JsonNode next() {
            URI current = next;
            if (current == null) {
                throw new NoSuchElementException();
            }
            if (++fetched > MOST_PAGES) {
                throw new RejectedException(413, "GitHub's list at " + current.getRawPath() + " is too long to read.");
            }
            Answer answer = call("GET", current, null, JSON_LIMIT);
            var link = NEXT_PAGE.matcher(answer.header("Link").orElse(""));
            next = link.find() ? current.resolve(link.group(1)) : null;
            return Json.parse(answer);
        }
    }
}
