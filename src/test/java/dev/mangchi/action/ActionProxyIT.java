package dev.mangchi.action;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.github.LocalServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** Java reads its proxy once, so this needs a process of its own. */
class ActionProxyIT extends ActionCase {
    @Test
    void gitHubIsReachedThroughTheRunnersProxy() throws Exception {
        List<String> asked = new CopyOnWriteArrayList<>();
        Path event = Files.write(
                folder.resolve("event.json"),
                pull.comment("alice", COMMAND).delivery().body());
        try (LocalServer proxy = new LocalServer(exchange -> {
            asked.add(exchange.getRequestURI().toString());
            LocalServer.reply(exchange, 401, "{}");
        })) {
            // Loopback, in a spelling that is not exempt from the proxy. Only a proxy is sent the whole address.
            String api = "http://[::ffff:127.0.0.1]:" + proxy.uri().getPort();
            ProcessBuilder action = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:TieredStopAtLevel=1",
                            "-XX:+UseSerialGC",
                            "-jar",
                            "target/mangchi.jar",
                            "action")
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile());
            action.environment().clear();
            action.environment()
                    .putAll(Map.of(
                            "GITHUB_EVENT_NAME",
                            "issue_comment",
                            "GITHUB_EVENT_PATH",
                            event.toString(),
                            "GITHUB_REPOSITORY",
                            repo.fullName(),
                            "GITHUB_API_URL",
                            api,
                            "GITHUB_TOKEN",
                            "made-up-token",
                            "HTTP_PROXY",
                            proxy.uri().toString()));
            action.start().waitFor();

            assertThat(asked).as(Files.readString(folder.resolve("log"))).containsExactly(api + "/graphql");
        }
    }
}
