package dev.mangchi.kit.github;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.mangchi.kit.Tools;
import dev.mangchi.threads.Daemons;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A strict, stateful GitHub on loopback, with real Git repositories.
 *
 * <pre>{@code
 * try (FakeGitHub github = FakeGitHub.start()) {
 *     Repo repo = github.repo("acme/shop", Map.of("a.py", "old\n"));
 *     Pull pull = repo.openPull("alice", "feature", Map.of("a.py", "new\n"));
 *     pull.comment("alice", "/mangchi a.py");
 *     assertThat(pull.reviews()).hasSize(1);
 * }
 * }</pre>
 *
 * Closing it fails the test if a call was one that it does not serve or, in the full suite, if a request or a reply
 * departed from GitHub's OpenAPI description.
 */
public final class FakeGitHub implements AutoCloseable {
    public static final String ACTIONS_BOT = "github-actions[bot]";

    static {
        // Otherwise each reply on a kept connection waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    final String apiPrefix;
    final String graphqlPath;
    final Instant started = Instant.now();
    final Users users = new Users(this);
    final List<Repo> repos = new CopyOnWriteArrayList<>();
    final List<Fault> faults = new CopyOnWriteArrayList<>();
    final Queue<Call> calls = new ConcurrentLinkedQueue<>();
    final Queue<String> violations = new ConcurrentLinkedQueue<>();
    final ExecutorService threads = Executors.newCachedThreadPool(Daemons.factory("fake-github"));
    final LogStorage logs = new LogStorage(this);
    volatile boolean validating = Tools.nodeModules().isPresent();

    private final Object lock = new Object();
    // As on GitHub, ids do not fit in 32 bits.
    private final AtomicLong ids = new AtomicLong(5_000_000_000L);
    private final App app = new App(this);
    private final Tokens tokens = new Tokens(this);
    private final Webhooks webhooks = new Webhooks(this);
    private final List<HttpServer> servers = new CopyOnWriteArrayList<>();
    private final String webUrl;
    private volatile Clock clock = Clock.systemUTC();

    private FakeGitHub(String apiPrefix, String graphqlPath) {
        this.apiPrefix = apiPrefix;
        this.graphqlPath = graphqlPath;
        this.webUrl = listen(new Dispatcher(this));
    }

    public static FakeGitHub start() {
        return new FakeGitHub("", "/graphql");
    }

    /** As GitHub Enterprise Server: REST only under {@code /api/v3}, GraphQL only at {@code /api/graphql}. */
    public static FakeGitHub startEnterprise() {
        return new FakeGitHub("/api/v3", "/api/graphql");
    }

    /** Skips the OpenAPI validation, whose cost a benchmark would charge to what it measures. */
    public FakeGitHub unvalidated() {
        validating = false;
        return this;
    }

    public String webUrl() {
        return webUrl;
    }

    public String apiUrl() {
        return webUrl + apiPrefix;
    }

    public String graphqlUrl() {
        return webUrl + graphqlPath;
    }

    /**
     * A public repository with the App installed, one commit on {@code main}, and write access for {@code alice}.
     *
     * @param files by path: a string, bytes or an {@link Entry}
     */
    public Repo repo(String fullName, Map<String, ?> files) {
        return repo(fullName, "main", files);
    }

    public Repo repo(String fullName, String defaultBranch, Map<String, ?> files) {
        return locked(() -> {
            Repo repo = new Repo(this, fullName, defaultBranch, null).permit("alice", "write");
            repo.git.setRef("refs/heads/" + defaultBranch, repo.commitOn(null, repo.owner(), "Initial commit", files));
            repos.add(repo);
            return repo.install();
        });
    }

    public App app() {
        return app;
    }

    public Tokens tokens() {
        return tokens;
    }

    public Webhooks webhooks() {
        return webhooks;
    }

    /** The clock by which tokens expire and things are dated. */
    public void clock(Clock clock) {
        this.clock = clock;
    }

    /** A fault for calls with this method (or {@code PUSH}, {@code FETCH}) and a path in which the pattern is found. */
    public Fault fault(String method, String pathPattern) {
        return fault(call -> call.is(method, pathPattern));
    }

    public Fault fault(Predicate<Call> matches) {
        Fault fault = new Fault(matches);
        faults.add(fault);
        return fault;
    }

    /** Every call answered so far, Git's too. */
    public List<Call> calls() {
        return List.copyOf(calls);
    }

    public List<Call> calls(String method, String pathPattern) {
        return calls.stream().filter(call -> call.is(method, pathPattern)).toList();
    }

    public void forgetCalls() {
        calls.clear();
    }

    /** Returns the violations so far, which then no longer fail the test. */
    public List<String> takeViolations() {
        List<String> taken = new ArrayList<>();
        for (String next = violations.poll(); next != null; next = violations.poll()) {
            taken.add(next);
        }
        return taken;
    }

    @Override
    public void close() {
        List<String> found = takeViolations();
        servers.forEach(server -> server.stop(0));
        threads.shutdownNow();
        webhooks.sender.shutdownNow();
        if (!found.isEmpty()) {
            throw new AssertionError(
                    String.join("\n", found.stream().distinct().limit(20).toList()));
        }
    }

    String listen(HttpHandler handler) {
        HttpServer server =
                Io.get(() -> HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 256));
        server.createContext("/", handler);
        server.setExecutor(threads);
        server.start();
        servers.add(server);
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    <T> T locked(Supplier<T> work) {
        synchronized (lock) {
            return work.get();
        }
    }

    void change(Runnable work) {
        synchronized (lock) {
            work.run();
        }
    }

    void broke(String during, Throwable cause) {
        violations.add("The fake GitHub broke in " + during + ": " + cause + " at "
                + List.of(cause.getStackTrace()).stream().limit(8).toList());
    }

    Optional<Repo> find(String fullName) {
        return repos.stream()
                .filter(repo -> repo.fullName().equalsIgnoreCase(fullName))
                .findFirst();
    }

    Instant now() {
        return clock.instant();
    }

    long nextId() {
        return ids.incrementAndGet();
    }
}
