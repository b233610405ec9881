package dev.mangchi.kit.github;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** The other host to which GitHub redirects for job logs. A token sent there has leaked. */
final class LogStorage {
    private final FakeGitHub github;
    private final Map<String, String> logs = new ConcurrentHashMap<>();
    private String url;

    LogStorage(FakeGitHub github) {
        this.github = github;
    }

    synchronized String publish(String log) {
        if (url == null) {
            url = github.listen(this::serve);
        }
        String path = "/logs/job.txt?sig=" + UUID.randomUUID();
        logs.put(path, log);
        return url + path;
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String log = logs.get(exchange.getRequestURI().toString());
            if (exchange.getRequestHeaders().containsKey("Authorization")) {
                github.violations.add("A token followed a redirect to the log storage");
                log = null;
            }
            (log == null ? Response.empty(403) : Response.text(200, "text/plain", log)).send(exchange);
        }
    }
}
