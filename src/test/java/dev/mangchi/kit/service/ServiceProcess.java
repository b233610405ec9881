package dev.mangchi.kit.service;

import static dev.mangchi.kit.service.Patience.await;

import dev.mangchi.app.database.DatabaseAddress;
import dev.mangchi.kit.Tools;
import dev.mangchi.kit.github.App;
import dev.mangchi.kit.github.Call;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.models.FakeModels;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/**
 * {@code mangchi serve} from the packaged jar, on a free port of loopback. Its environment holds only what points it at
 * the fakes; it has no {@code PATH}, so it finds none of this machine's programs unless a test gives it one.
 *
 * <pre>{@code
 * try (ServiceProcess service = new ServiceProcess(github, models, folder).start()) {
 *     pull.comment("alice", "/mangchi a.py");
 *     service.awaitIdle();
 * }
 * }</pre>
 */
public final class ServiceProcess implements AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final FakeGitHub github;
    private final Path folder;
    private final int port = Ports.free();
    private final Map<String, String> environment;
    private List<String> command;
    private volatile Process process;
    private volatile int logOfThisRun;

    /** The folder becomes its working directory, and holds its data and its log. */
    public ServiceProcess(FakeGitHub github, FakeModels models, Path folder) {
        this.github = github;
        this.folder = folder;
        fromJar(Tools.jar());
        environment = models.environment();
        environment.putAll(Map.of(
                "LANG", "C.UTF-8",
                "HOME", folder.toString(),
                "MANGCHI_APP_ID", String.valueOf(App.ID),
                "MANGCHI_WEBHOOK_SECRET", App.WEBHOOK_SECRET,
                "MANGCHI_PRIVATE_KEY", github.app().privateKey(),
                "MANGCHI_GITHUB_API_URL", github.apiUrl(),
                "MANGCHI_HOST", "127.0.0.1",
                "MANGCHI_PORT", String.valueOf(port),
                "MANGCHI_DATA_DIR", dataFolder().toString(),
                "MANGCHI_RUNNER", "local"));
    }

    /** Takes effect at the next start. */
    public ServiceProcess with(String variable, Object value) {
        environment.put(variable, value.toString());
        return this;
    }

    public ServiceProcess without(String... variables) {
        Arrays.stream(variables).forEach(environment::remove);
        return this;
    }

    public ServiceProcess fromJar(Path jar) {
        command = List.of(
                Tools.java().toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder.resolve("tmp"),
                "-jar",
                jar.toString(),
                "serve");
        return this;
    }

    /** Starts it as users do. The launcher needs a {@code PATH}. */
    public ServiceProcess through(Path launcher) {
        command = List.of(launcher.toString(), "serve");
        return this;
    }

    /** Points the fake GitHub's webhooks here, and returns once the service listens. */
    public ServiceProcess start() {
        github.webhooks().to(webhookUrl());
        return launch().awaitListening();
    }

    /** Only starts the process. */
    public ServiceProcess launch() {
        try {
            Files.createDirectories(folder.resolve("tmp"));
            logOfThisRun = log().length();
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(logFile().toFile()));
            builder.environment().clear();
            builder.environment().putAll(environment);
            process = builder.start();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public ServiceProcess awaitListening() {
        return awaitLog("Listening on");
    }

    /** Waits until the latest run has logged the text. */
    public ServiceProcess awaitLog(String text) {
        await("'" + text + "' in the log").until(() -> {
            boolean alive = process.isAlive();
            boolean logged = log().indexOf(text, logOfThisRun) >= 0;
            if (!logged && !alive) {
                throw new AssertionError("The service ended:\n" + log());
            }
            return logged;
        });
        return this;
    }

    /** Waits until every command that was delivered has been answered, and every job has ended. */
    public void awaitIdle() {
        awaitNone("select (select count(*) from quick_tasks where task_name = 'notice')"
                + " + (select count(*) from work_tasks where task_name = 'job')");
    }

    /** Waits until every command that was delivered has been answered or has started its jobs. */
    public void awaitAnswered() {
        awaitNone("select count(*) from quick_tasks where task_name = 'notice'");
    }

    /** Waits until no quick task is running or due, the service's own upkeep included. */
    public void awaitQuiet() {
        long aMinuteOn = System.currentTimeMillis() + 60_000;
        awaitNone("select count(*) from quick_tasks where picked or woken or execution_time < " + aMinuteOn);
    }

    private void awaitNone(String count) {
        try (Tables tables = tables()) {
            await("an idle service").until(() -> tables.number(count) == 0);
        } catch (RuntimeException e) {
            throw new AssertionError("The service is still busy:\n" + log(), e);
        }
    }

    /** A connection of the test's own to the service's database. */
    public Tables tables() {
        String url = environment.get("MANGCHI_DATABASE_URL");
        return new Tables(
                url == null
                        ? new DatabaseAddress.Sqlite(dataFolder().resolve("mangchi.db"))
                        : DatabaseAddress.parse(url));
    }

    /** {@code kill -9}. Returns once it is dead. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Starts it, and kills it when such a call has taken effect and is not yet answered. */
    public void launchAndKillAfter(Predicate<Call> point) {
        AtomicBoolean killed = new AtomicBoolean();
        github.fault(point).runAfter(() -> {
            kill();
            killed.set(true);
        });
        launch();
        await("the kill").until(killed::get);
    }

    public ServiceProcess restart() {
        kill();
        return launch().awaitListening();
    }

    /** Sends SIGTERM, and does not wait. */
    public void terminate() {
        process.destroy();
    }

    public int awaitExit() {
        await("the service's end").until(() -> !process.isAlive());
        return process.exitValue();
    }

    /** Of all its runs, both streams. */
    public String log() {
        try {
            return Files.exists(logFile()) ? new String(Files.readAllBytes(logFile()), StandardCharsets.UTF_8) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public HttpResponse<String> get(String path) {
        return send(HttpRequest.newBuilder(URI.create(url() + path)));
    }

    public static HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return HTTP.send(request.timeout(Patience.LIMIT).build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** The sum of the series of this name whose lines hold all the labels, such as {@code lane="work"}. */
    public double metric(String name, String... labels) {
        return get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + "{") || line.startsWith(name + " "))
                .filter(line -> Arrays.stream(labels).allMatch(line::contains))
                .map(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .reduce(Double::sum)
                .orElseThrow(() -> new AssertionError("There is no metric " + name));
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public String webhookUrl() {
        return url() + "/webhook";
    }

    public int port() {
        return port;
    }

    public long pid() {
        return process.pid();
    }

    public Path dataFolder() {
        return folder.resolve("data");
    }

    private Path logFile() {
        return folder.resolve("service.log");
    }

    @Override
    public void close() {
        if (process != null) {
            kill();
        }
    }
}
