package dev.mangchi.action;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;

/** The release downloads of the action's own repository, each behind a redirect as on GitHub. */
final class Releases implements AutoCloseable {
    static final String REPOSITORY = "someone/mangchi";

    final List<String> requests = new CopyOnWriteArrayList<>();
    private final Map<String, Path> assets = new ConcurrentHashMap<>();
    private final HttpServer server;

    Releases() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::serve);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Publishes the jar under the version in pom.xml, with this checksum. */
    void publish(Path jar, String sha256, Path scratch) throws IOException {
        String version = Pattern.compile("<artifactId>mangchi</artifactId>\\s*<version>(.*?)<")
                .matcher(Files.readString(Path.of("pom.xml")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        String address = "/" + REPOSITORY + "/releases/download/v" + version + "/mangchi.jar";
        assets.put(address, jar);
        assets.put(
                address + ".sha256",
                Files.write(scratch.resolve("mangchi.jar.sha256"), (sha256 + "  mangchi.jar\n").getBytes(UTF_8)));
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            requests.add(path);
            Path asset = assets.get(path);
            if (asset == null) {
                exchange.sendResponseHeaders(404, -1);
            } else if (exchange.getRequestURI().getQuery() == null) {
                exchange.getResponseHeaders().set("Location", url() + path + "?signed");
                exchange.sendResponseHeaders(302, -1);
            } else {
                exchange.sendResponseHeaders(200, Files.size(asset));
                try (InputStream in = Files.newInputStream(asset)) {
                    in.transferTo(exchange.getResponseBody());
                }
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
