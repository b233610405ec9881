package dev.mangchi.app.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.mangchi.app.settings.AppCredentials;
import dev.mangchi.app.settings.SavedCredentials;
import dev.mangchi.app.settings.Settings;
import dev.mangchi.github.NewApp;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Serves the set-up page on loopback until an App is registered. It cannot be Quarkus, whose extension does not start
 * without the credentials that this page obtains.
 */
public final class SetupServer implements AutoCloseable {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Settings settings;
    private final String obstacle;
    private final Clock clock;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final CompletableFuture<AppCredentials> registered = new CompletableFuture<>();
    private final String linkToken = secret();
    private final String session = secret();
    private final String state = secret();

    private boolean linkUsed;
    private Registration registration = Registration.BLANK;
    /** GitHub hands it over once, so it is kept in case saving it must be tried again. */
    private @Nullable NewApp app;

    /** The obstacle is what will keep the service from starting afterwards; empty if nothing will. */
    public SetupServer(Settings settings, String obstacle, Clock clock) {
        this.settings = settings;
        this.obstacle = obstacle;
        this.clock = clock;
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), settings.port()), 0);
        } catch (IOException e) {
            throw new RefusalException(
                    "The set-up page cannot listen on port " + settings.port() + "; set MANGCHI_PORT to a free one.",
                    e);
        }
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    /** It admits the first browser that opens it, and no other. */
    public String link() {
        return "http://127.0.0.1:" + settings.port() + "/setup?token=" + linkToken;
    }

    /** Returns once the credentials are saved and the browser has its last page. */
    public AppCredentials awaitRegistration() {
        return registered.join();
    }

    private void handle(HttpExchange exchange) {
        AppCredentials saved;
        try (exchange) {
            saved = route(new Visit(exchange));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (saved != null) {
            registered.complete(saved);
        }
    }

    private synchronized @Nullable AppCredentials route(Visit visit) throws IOException {
        boolean admitted = same(visit.session(), session);
        if (visit.route().equals("GET /setup")
                && (admitted || (!linkUsed && same(visit.parameter("token"), linkToken)))) {
            linkUsed = true;
            visit.beginSession(session);
        } else if (!admitted) {
            visit.refuse(
                    403, "Open the link that mangchi serve printed. It works once; for a new one, start it again.");
        } else {
            switch (visit.route()) {
                case "GET /" -> describe(visit, "");
                case "POST /review" -> review(visit);
                case "GET /registered" -> {
                    return finish(visit);
                }
                default -> visit.refuse(404, "There is no such page.");
            }
        }
        return null;
    }

    private void describe(Visit visit, String problem) throws IOException {
        String github = URI.create(settings.github().web()).getHost();
        visit.show(
                problem.isEmpty() ? 200 : 400,
                "describe",
                Map.of("github", github, "port", settings.port(), "form", registration, "problem", problem));
    }

    private void review(Visit visit) throws IOException {
        registration = Registration.of(visit.form());
        try {
            visit.show(
                    200,
                    "review",
                    Map.of(
                            "owner",
                                    registration.organization().isEmpty()
                                            ? "your account"
                                            : registration.organization(),
                            "webhook", registration.webhook(),
                            "permissions", Arrays.asList(Permission.values()),
                            "action", settings.github().web() + registration.path() + "?state=" + state,
                            "manifest", registration.manifest(visit.origin() + "/registered")));
        } catch (RefusalException e) {
            describe(visit, e.getMessage());
        }
    }

    private @Nullable AppCredentials finish(Visit visit) throws IOException {
        if (!same(visit.parameter("state"), state)) {
            visit.refuse(400, "This answer belongs to another registration. Go back and begin again.");
            return null;
        }
        SavedCredentials store = new SavedCredentials(settings.data());
        NewApp created;
        AppCredentials credentials;
        try {
            created = app != null
                    ? app
                    : NewApp.fromManifestCode(URI.create(settings.github().api()), visit.parameter("code"), clock);
            app = created;
            String webhookSecret = created.webhookSecret().isEmpty() ? secret() : created.webhookSecret();
            credentials = AppCredentials.of(created.id(), webhookSecret, created.privateKeyPem());
            store.save(credentials, settings.github());
        } catch (TryLaterException e) {
            visit.refuse(502, e.getMessage() + " Reload this page to try again.");
            return null;
        } catch (RefusalException e) {
            visit.refuse(400, e.getMessage() + " A registration must be finished within an hour; begin again.");
            return null;
        } catch (IOException e) {
            visit.refuse(500, "Cannot write " + store.file() + ". Make room or allow it, then reload this page.");
            return null;
        }
        visit.show(
                200,
                "install",
                Map.of(
                        "name", created.slug(),
                        "install", created.htmlUrl() + "/installations/new",
                        "file", store.file(),
                        "obstacle", obstacle,
                        "madeSecret", created.webhookSecret().isEmpty()));
        return credentials;
    }

    private static boolean same(String given, String secret) {
        return MessageDigest.isEqual(given.getBytes(UTF_8), secret.getBytes(UTF_8));
    }

    private static String secret() {
        byte[] bytes = new byte[20];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
