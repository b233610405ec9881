package dev.mangchi.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.mangchi.github.GitHub;
import dev.mangchi.github.Identity;
import dev.mangchi.github.LocalServer;
import dev.mangchi.kit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A bare repository behind Git's own {@code http-backend}, on loopback. */
abstract class RealGit {
    static final String COMMIT = "commit refs/heads/main\ncommitter alice <a@example.com> 1 +0000\ndata 1\nm\n";
    private static final String NAME = "/shop.git";
    private static final String FORMER_NAME = "/store.git";

    /** How the server is set up, and whether a proxy drops the header that asks for version 2. */
    enum Server {
        LIKE_GITHUB(true, true),
        WITH_GITS_DEFAULTS(false, true),
        LIKE_GITHUB_WITHOUT_VERSION_2(true, false),
        WITH_GITS_DEFAULTS_WITHOUT_VERSION_2(false, false);

        final boolean filters;
        final boolean version2;

        Server(boolean filters, boolean version2) {
            this.filters = filters;
            this.version2 = version2;
        }
    }

    final AtomicLong downloaded = new AtomicLong();
    volatile boolean renamed;

    @TempDir
    Path folder;

    private volatile boolean version2;
    private LocalServer server;

    @BeforeAll
    static void needsGit() {
        Tools.requireFullSuite();
    }

    @BeforeEach
    void listen() throws IOException {
        git("init", "--bare", "--initial-branch=main");
        git("config", "receive.fsckObjects", "true");
        server = new LocalServer(this::answer);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    void serve(Server kind) throws IOException {
        version2 = kind.version2;
        if (kind.filters) {
            git("config", "uploadpack.allowFilter", "true");
            git("config", "uploadpack.allowAnySHA1InWant", "true");
            // GitHub is reported to refuse deeper tree filters.
            git("config", "uploadpackfilter.tree.maxDepth", "0");
        }
    }

    Remote remote() {
        return new Remote(
                new GitHub(server.uri(), () -> "made-up", Clock.systemUTC()).repo("acme/shop", Identity.ACTIONS));
    }

    static String file(String path, String text) {
        return "M 644 inline %s\ndata %d\n%s\n".formatted(path, text.length(), text);
    }

    void load(String commands) throws IOException {
        assertThat(run(commands.getBytes(ISO_8859_1), Map.of(), "fast-import", "--quiet", "--force"))
                .isEmpty();
    }

    String git(String... arguments) throws IOException {
        return new String(run(new byte[0], Map.of(), arguments), UTF_8).strip();
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        if (path.startsWith(NAME)) {
            runBackEnd(exchange, path.substring(NAME.length()));
        } else if (path.startsWith(FORMER_NAME)) {
            exchange.getRequestBody().readAllBytes();
            exchange.getResponseHeaders()
                    .add("Location", exchange.getRequestURI().toString().replace(FORMER_NAME, NAME));
            LocalServer.reply(exchange, 301, "");
        } else {
            String cloneUrl = server.uri() + (renamed ? FORMER_NAME : NAME);
            LocalServer.reply(exchange, 200, path.contains("/rules/") ? "[]" : "{\"clone_url\":\"" + cloneUrl + "\"}");
        }
    }

    private void runBackEnd(HttpExchange exchange, String path) throws IOException {
        var headers = exchange.getRequestHeaders();
        Map<String, String> cgi = new HashMap<>(Map.of(
                "GIT_HTTP_EXPORT_ALL",
                "1",
                "PATH_TRANSLATED",
                folder + path,
                "REQUEST_METHOD",
                exchange.getRequestMethod(),
                "QUERY_STRING",
                Objects.toString(exchange.getRequestURI().getQuery(), ""),
                "CONTENT_TYPE",
                Objects.toString(headers.getFirst("Content-Type"), ""),
                "REMOTE_USER",
                headers.containsKey("Authorization") ? "mangchi" : ""));
        if (version2) {
            cgi.put("HTTP_GIT_PROTOCOL", headers.getFirst("Git-Protocol"));
        }
        byte[] output = run(exchange.getRequestBody().readAllBytes(), cgi, "http-backend");
        String text = new String(output, ISO_8859_1);
        int status = text.startsWith("Status: ") ? Integer.parseInt(text.substring(8, 11)) : 200;
        downloaded.addAndGet(output.length);
        LocalServer.reply(exchange, status, Arrays.copyOfRange(output, text.indexOf("\r\n\r\n") + 4, output.length));
    }

    private byte[] run(byte[] input, Map<String, String> variables, String... arguments) throws IOException {
        var command = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .directory(folder.toFile())
                .redirectInput(Files.write(folder.resolve("input"), input).toFile())
                .redirectErrorStream(variables.isEmpty())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        command.environment().keySet().retainAll(List.of("PATH"));
        command.environment().put("GIT_CONFIG_NOSYSTEM", "1");
        command.environment().putAll(variables);
        Process process = command.start();
        byte[] output = process.getInputStream().readAllBytes();
        process.onExit().join();
        return output;
    }
}
