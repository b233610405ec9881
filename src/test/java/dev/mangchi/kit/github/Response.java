package dev.mangchi.kit.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/** A whole reply, held back until any fault has had its turn. */
final class Response {
    static final String DOCS = "https://docs.github.com/rest";

    final int status;
    final JsonNode json;
    private final byte[] body;
    private final Map<String, String> headers = new LinkedHashMap<>();

    private Response(int status, JsonNode json, byte[] body) {
        this.status = status;
        this.json = json;
        this.body = body;
    }

    static Response ok(Object value) {
        return json(200, value);
    }

    static Response created(Object value) {
        return json(201, value);
    }

    static Response json(int status, Object value) {
        JsonNode json = Json.node(value);
        return new Response(status, json, json.toString().getBytes(StandardCharsets.UTF_8))
                .header("Content-Type", "application/json; charset=utf-8");
    }

    static Response error(int status, String message) {
        return json(status, Json.obj("message", message, "documentation_url", DOCS, "status", String.valueOf(status)));
    }

    static Response empty(int status) {
        return new Response(status, null, new byte[0]);
    }

    static Response redirect(String location) {
        return empty(302).header("Location", location);
    }

    static Response bytes(int status, String type, byte[] body) {
        return new Response(status, null, body).header("Content-Type", type);
    }

    static Response text(int status, String type, String body) {
        return bytes(status, type + "; charset=utf-8", body.getBytes(StandardCharsets.UTF_8));
    }

    Response header(String name, Object value) {
        headers.put(name, value.toString());
        return this;
    }

    void send(HttpExchange exchange) throws IOException {
        headers.forEach(exchange.getResponseHeaders()::set);
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        if (body.length > 0) {
            exchange.getResponseBody().write(body);
        }
    }
}
