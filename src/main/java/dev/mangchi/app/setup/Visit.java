package dev.mangchi.app.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.mangchi.app.pages.Page;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One request to the set-up page, and its answer. */
record Visit(HttpExchange exchange) {
    private static final int LARGEST_FORM = 16_384;
    private static final String COOKIE = "mangchi-setup=";

    /** Such as {@code GET /}. */
    String route() {
        return exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
    }

    String parameter(String name) {
        return fields(exchange.getRequestURI().getRawQuery()).getOrDefault(name, "");
    }

    Map<String, String> form() throws IOException {
        return fields(new String(exchange.getRequestBody().readNBytes(LARGEST_FORM), UTF_8));
    }

    /** The address by which the browser came, which differs from ours behind a forwarded port. */
    String origin() {
        return "http://" + exchange.getRequestHeaders().getFirst("Host");
    }

    String session() {
        return exchange.getRequestHeaders().getOrDefault("Cookie", List.of()).stream()
                .flatMap(header -> Arrays.stream(header.split(";\\s*")))
                .filter(cookie -> cookie.startsWith(COOKIE))
                .map(cookie -> cookie.substring(COOKIE.length()))
                .findFirst()
                .orElse("");
    }

    /** Lax, because the browser comes back from GitHub by a redirect. */
    void beginSession(String session) throws IOException {
        exchange.getResponseHeaders().set("Set-Cookie", COOKIE + session + "; Path=/; HttpOnly; SameSite=Lax");
        exchange.getResponseHeaders().set("Location", "/");
        exchange.sendResponseHeaders(303, -1);
    }

    void show(int status, String page, Map<String, ?> values) throws IOException {
        byte[] html = Page.render(page, values).getBytes(UTF_8);
        Page.HEADERS.forEach(exchange.getResponseHeaders()::set);
        exchange.sendResponseHeaders(status, html.length);
        exchange.getResponseBody().write(html);
    }

    void refuse(int status, String problem) throws IOException {
        show(status, "problem", Map.of("problem", problem));
    }

    private static Map<String, String> fields(@Nullable String encoded) {
        Map<String, String> fields = new HashMap<>();
        for (String pair : String.valueOf(encoded).split("&", -1)) {
            String[] sides = pair.split("=", 2);
            if (sides.length == 2) {
                fields.put(sides[0], URLDecoder.decode(sides[1].replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8));
            }
        }
        return fields;
    }
}
