package dev.mangchi.app;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import dev.mangchi.app.database.Database;
import dev.mangchi.app.database.DatabaseAddress;
import dev.mangchi.app.service.Means;
import dev.mangchi.app.service.Service;
import dev.mangchi.app.settings.AppCredentials;
import dev.mangchi.app.settings.SavedCredentials;
import dev.mangchi.app.settings.Settings;
import dev.mangchi.app.setup.SetupServer;
import dev.mangchi.app.web.WebServer;
import dev.mangchi.github.Proxies;
import dev.mangchi.model.ModelSetup;
import dev.mangchi.model.Prices;
import dev.mangchi.runner.Runner;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import io.micrometer.core.instrument.Metrics;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code mangchi serve}: checks everything that the operator set, registers an App if there is none, and serves. */
public final class Serve {
    /** A shorter one would blank out ordinary words, and so give itself away. */
    private static final int SHORTEST_SECRET = 8;

    private final Map<String, String> environment;
    private final Settings settings;
    private final ModelSetup models;
    private final PrintStream out;
    private final Clock clock;
    private final System.Logger log = System.getLogger(Serve.class.getName());

    private Serve(Map<String, String> environment, PrintStream out, Clock clock) {
        this.environment = environment;
        this.settings = Settings.read(environment);
        this.models = new ModelSetup(environment);
        this.out = out;
        this.clock = clock;
    }

    /** Returns when the process is told to end. Throws {@code RefusalException} for whatever is set wrong. */
    public static int run(Map<String, String> environment, PrintStream out, Clock clock) {
        // With two cores or fewer, the JDK would start a thread for every answer from GitHub.
        if (Runtime.getRuntime().availableProcessors() <= 2) {
            System.getProperties().putIfAbsent("java.util.concurrent.ForkJoinPool.common.parallelism", "2");
        }
        ServiceLog serviceLog = ServiceLog.install(out);
        Map<String, String> withSaved =
                new SavedCredentials(Settings.read(environment).data()).addTo(environment);
        return new Serve(withSaved, out, clock).run(serviceLog);
    }

    private int run(ServiceLog serviceLog) {
        Optional<AppCredentials> given = AppCredentials.read(environment);
        Proxies.install(environment);
        Prices prices = Prices.from(environment);
        if (given.isPresent()) {
            checkModels();
        }
        requireFreePort();
        if (given.isEmpty() || settings.database() instanceof DatabaseAddress.Sqlite) {
            settings.data().create();
        }
        try (Database database = Database.open(settings.database())) {
            Runner runner = Runners.choose(settings.runner(), environment);
            AppCredentials credentials = given.orElseGet(this::register);
            Means means = new Means(models, prices, runner, secrets(credentials));
            serviceLog.hide(means.secrets());
            Service service = new Service(settings, credentials, database, means, Metrics.globalRegistry, clock);
            service.checkCredentials();
            log.log(INFO, "Database: " + settings.database() + ".");
            logModels();
            return WebServer.serve(service, settings, credentials);
        }
    }

    /** Missing model keys do not hold up the set-up page: an App can be registered before they are bought. */
    private AppCredentials register() {
        String obstacle = "";
        try {
            checkModels();
        } catch (RefusalException e) {
            obstacle = e.getMessage();
            log.log(WARNING, "You can register the App now, but the service will not start. " + obstacle);
        }
        AppCredentials credentials;
        try (SetupServer page = new SetupServer(settings, obstacle, clock)) {
            out.printf(
                    "%nmangchi has no GitHub App yet. To register one, open this link, which works once:%n%n    %s%n%n"
                            + "From another machine, first run: ssh -L %d:127.0.0.1:%<d THIS-HOST%n%n",
                    page.link(), settings.port());
            credentials = page.awaitRegistration();
        }
        log.log(INFO, "Saved the App's credentials in " + new SavedCredentials(settings.data()).file() + ".");
        checkModels();
        return credentials;
    }

    private List<String> secrets(AppCredentials credentials) {
        List<String> secrets = new ArrayList<>(models.keys());
        secrets.add(credentials.webhookSecret());
        secrets.add(credentials.pem());
        if (settings.database() instanceof DatabaseAddress.Postgres postgres) {
            secrets.add(postgres.properties().getOrDefault("password", ""));
        }
        secrets.removeIf(secret -> secret.length() < SHORTEST_SECRET);
        return List.copyOf(secrets);
    }

    private void checkModels() {
        if (models.hasReviewer()) {
            models.reviewer();
        }
        try {
            models.editor();
        } catch (RefusalException e) {
            // With no model at all, this names both.
            models.models();
            throw e;
        }
    }

    private void logModels() {
        String editor = models.editor().name();
        if (models.hasReviewer()) {
            log.log(INFO, "Models: " + models.reviewer().name() + " reviews, " + editor + " edits.");
        } else {
            log.log(
                    WARNING,
                    "Models: " + editor + " edits, but none reviews, so every command needs"
                            + " --allow-self-review. Set OPENAI_API_KEY or MANGCHI_REVIEWER.");
        }
    }

    private void requireFreePort() {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(settings.host(), settings.port()));
        } catch (IOException e) {
            throw new RefusalException(
                    ("Cannot listen on %s:%d (%s); set MANGCHI_PORT to a free port, and MANGCHI_HOST to an address"
                                    + " of this machine.")
                            .formatted(Plain.line(settings.host(), 80), settings.port(), e.getMessage()),
                    e);
        }
    }
}
