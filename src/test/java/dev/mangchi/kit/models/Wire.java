package dev.mangchi.kit.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One exchange: JSON in, and JSON or server-sent events out. */
final class Wire {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int PIECE = 200;

    private final HttpExchange exchange;
    private boolean streaming;

    Wire(HttpExchange exchange) {
        this.exchange = exchange;
    }

    static String json(Object value) {
        return JSON.valueToTree(value).toString();
    }

    /** The text in the pieces in which it is streamed. */
    static List<String> pieces(String text) {
        int[] points = text.codePoints().toArray();
        List<String> pieces = new ArrayList<>();
        for (int start = 0; start < points.length; start += PIECE) {
            pieces.add(new String(points, start, Math.min(PIECE, points.length - start)));
        }
        return pieces;
    }

    JsonNode body() throws IOException {
        return JSON.readTree(exchange.getRequestBody().readAllBytes());
    }

    void send(Fault.Status response) throws IOException {
        byte[] body = response.body().getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", "application/json");
        response.headers().forEach(exchange.getResponseHeaders()::set);
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(response.status(), head ? -1 : body.length);
        if (!head) {
            exchange.getResponseBody().write(body);
        }
        close();
    }

    /** An event whose type is both its name and a field of its data. */
    void event(String type, Map<String, ?> fields) throws IOException {
        Map<String, Object> data = new HashMap<>(fields);
        data.put("type", type);
        write("event: " + type + "\ndata: " + json(data) + "\n\n");
    }

    void data(String data) throws IOException {
        write("data: " + data + "\n\n");
    }

    void close() {
        exchange.close();
    }

    private void write(String text) throws IOException {
        if (!streaming) {
            streaming = true;
            exchange.getResponseHeaders().set("Content-Type", "text/event-stream");
            exchange.sendResponseHeaders(200, 0);
        }
        exchange.getResponseBody().write(text.getBytes(UTF_8));
        exchange.getResponseBody().flush();
    }
}
