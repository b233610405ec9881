package dev.mangchi.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;

/** Stands in for the Responses API on loopback, to see whether a request offers tools. It answers nothing. */
final class ToolProbe implements AutoCloseable {
    private final HttpServer server;
    private volatile boolean asked;
    private volatile boolean tools;

    ToolProbe() throws IOException {
        server = HttpServer.create(new InetSocketAddress(host(), 0), 0);
        server.createContext("/v1/responses", this::inspect);
        server.start();
    }

    String host() {
        return "127.0.0.1";
    }

    String url() {
        return "http://" + host() + ":" + server.getAddress().getPort() + "/v1";
    }

    boolean wasAsked() {
        return asked;
    }

    boolean sawTools() {
        return tools;
    }

    private void inspect(HttpExchange exchange) throws IOException {
        try (exchange) {
            JsonNode body = Json.parse(exchange.getRequestBody().readNBytes(Limits.REPLY_SIZE));
            // Some models get their tools as an item of the input.
            if (body.findValues("tools").stream().anyMatch(list -> !list.isEmpty())) {
                tools = true;
            }
            asked = true;
            exchange.sendResponseHeaders(HttpURLConnection.HTTP_BAD_REQUEST, -1);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
