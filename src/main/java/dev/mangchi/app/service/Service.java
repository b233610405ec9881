package dev.mangchi.app.service;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import dev.mangchi.app.database.Database;
import dev.mangchi.app.database.DatabaseException;
import dev.mangchi.app.queue.Handler;
import dev.mangchi.app.queue.Node;
import dev.mangchi.app.queue.Queue;
import dev.mangchi.app.queue.Retries;
import dev.mangchi.app.settings.AppCredentials;
import dev.mangchi.app.settings.Settings;
import dev.mangchi.app.sweep.Sweeps;
import dev.mangchi.github.App;
import dev.mangchi.github.RejectedException;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.text.RefusalException;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;

/** The App without its HTTP. To teach it an event, add a {@link Listener} here; for a kind of task, a {@link Handler}. */
public final class Service implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Service.class.getName());

    private final Settings settings;
    private final Database database;
    private final Means means;
    private final OwnApp app;
    private final Queue queue;
    private final Meters meters;
    private final Inbox inbox;
    private final Sweeps sweeps;
    private final List<Chore> chores;
    private final List<Handler> handlers = new ArrayList<>();
    private final AtomicBoolean working = new AtomicBoolean();

    public Service(
            Settings settings,
            AppCredentials credentials,
            Database database,
            Means means,
            MeterRegistry registry,
            Clock clock) {
        this.settings = settings;
        this.database = database;
        this.means = means;
        app = new OwnApp(
                new App(URI.create(settings.github().api()), credentials.appId(), credentials.privateKey(), clock));
        Node node = new Node(Node.nameAt(settings.port()), settings.workers(), settings.heartbeat());
        queue = new Queue(database, node, new Retries(Duration.ofSeconds(1), e -> Setbacks.of(e, clock)), clock);
        meters = new Meters(registry, queue);
        Hosts hosts =
                new Hosts(app, means, queue, new Spending(database, settings.dailyTokens(), clock), meters, clock);
        Owners owners = new Owners(settings.allowedOwners(), () -> app.profile().owner());

        sweeps = new Sweeps(queue, app.api(), hosts::host, owners::serves, meters::ended, clock);
        Listener forSweeps = delivery -> sweeps.hear(delivery.event(), delivery.payload())
                .map(store -> new Listener.Reaction(Optional.empty(), store));
        inbox = new Inbox(database, List.of(new PullRequestListener(queue), forSweeps), clock);
        chores = List.of(
                new Chore("redeliver", new MissedDeliveries(app.api(), clock)::askAgain, clock),
                new Chore(
                        "prune",
                        attempt -> {
                            Pruning.prune(attempt, clock.instant());
                            means.removeLeftoverContainers();
                        },
                        clock));
        handlers.addAll(chores);
        handlers.addAll(sweeps.handlers());
        handlers.add(new NoticeHandler(hosts::bot, owners, meters));
        handlers.add(new JobHandler(hosts::bot, hosts::jobs, meters));
    }

    /** Throws {@code RefusalException} if GitHub does not know the App. An outage is only logged. */
    public void checkCredentials() {
        try {
            App.Profile profile = app.profile();
            String owners = settings.allowedOwners().isEmpty()
                    ? profile.owner() + " (MANGCHI_ALLOWED_OWNERS adds others)"
                    : String.join(", ", new TreeSet<>(settings.allowedOwners()));
            LOG.log(INFO, "GitHub: " + profile.identity().login() + ", serving the repositories of " + owners + ".");
        } catch (TryLaterException e) {
            LOG.log(WARNING, "GitHub does not answer yet, and will be asked again. " + e.getMessage());
        } catch (RejectedException e) {
            throw new RefusalException(
                    ("%s does not accept the App (HTTP %d); check that MANGCHI_APP_ID and the private key belong"
                                    + " together, MANGCHI_GITHUB_API_URL, and this machine's clock.")
                            .formatted(settings.github().api(), e.status()),
                    e);
        }
    }

    /** Returns once what the delivery asks for is on disk. */
    public void accept(Delivery delivery) {
        meters.received(queue.ahead(() -> inbox.accept(delivery)));
    }

    public void start() {
        means.removeLeftoverContainers();
        database.run(sql -> chores.forEach(chore -> chore.runSoon(sql, queue)));
        database.run(sweeps::catchUp);
        queue.start(handlers);
        working.set(true);
        LOG.log(
                INFO,
                "Listening on http://" + settings.host() + ":" + settings.port() + "/webhook, with "
                        + settings.workers() + (settings.workers() == 1 ? " worker." : " workers."));
    }

    public boolean isReady() {
        return working.get() && database.answers();
    }

    /** Lets the model calls in flight finish and be saved. Deliveries are still accepted. */
    public void stop() {
        if (!working.getAndSet(false)) {
            return;
        }
        Duration patience = settings.shutdownPatience();
        LOG.log(INFO, "Stopping. Running jobs have up to " + patience.toSeconds() + " s to save their replies.");
        try {
            boolean allPaused = queue.stop(patience);
            LOG.log(INFO, allPaused ? "Stopped." : "Stopped. The calls that were still in flight will be repeated.");
        } catch (DatabaseException e) {
            LOG.log(WARNING, "Stopped without reaching the database: " + e.getMessage());
        }
    }

    @Override
    public void close() {
        stop();
        database.close();
    }
}
