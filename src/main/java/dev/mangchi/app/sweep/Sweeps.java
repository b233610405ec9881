package dev.mangchi.app.sweep;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mangchi.app.database.Sql;
import dev.mangchi.app.queue.Attempt;
import dev.mangchi.app.queue.Handler;
import dev.mangchi.app.queue.Queue;
import dev.mangchi.app.queue.Task;
import dev.mangchi.github.App;
import dev.mangchi.github.RepoInfo;
import dev.mangchi.loop.Refinement;
import dev.mangchi.pullrequest.Host;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Scheduled sweeps, as the service plugs them in. An event only says where to look, so its order does not matter. */
public final class Sweeps {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Set<String> EVENTS = Set.of("push", "repository", "installation", "installation_repositories");
    private static final String DAILY = "daily";

    private final Queue queue;
    private final Repositories repositories;
    private final List<Handler> handlers;

    /** {@code serves} takes an owner, or {@code owner/name}. {@code ended} hears of each refinement. */
    public Sweeps(
            Queue queue,
            App app,
            Function<Attempt, Host> hosts,
            Predicate<String> serves,
            Consumer<Refinement> ended,
            Clock clock) {
        this.queue = queue;
        repositories = new Repositories(queue);
        handlers = List.of(
                new ListInstallations(app, serves, repositories, clock),
                new ListRepositories(app, serves, repositories, clock),
                new KeepSchedule(hosts, serves, repositories, clock),
                new RunSweep(hosts, serves, repositories, ended, clock));
    }

    public List<Handler> handlers() {
        return handlers;
    }

    /** For when a node starts. */
    public void catchUp(Sql sql) {
        queue.wake(sql, ListInstallations.KIND, DAILY);
        queue.add(sql, new Task(ListInstallations.KIND, DAILY, 0, ""));
    }

    /** What to store for a webhook event, which does no harm if repeated. It does no I/O itself. */
    public Optional<Consumer<Sql>> hear(String event, String payload) {
        if (!EVENTS.contains(event)) {
            return Optional.empty();
        }
        JsonNode json = parse(payload);
        long installation = json.at("/installation/id").asLong();
        RepoInfo repository = RepoInfo.from(json.path("repository"));
        if (installation == 0) {
            return Optional.empty();
        }
        if (!event.equals("push")) {
            return Optional.of(sql -> {
                ListRepositories.soon(sql, queue, installation);
                repositories.readAgain(sql, repository.id());
            });
        }
        // A payload's list of changed files can be cut short, so any push to the default branch may be the one.
        return json.path("ref").asText().equals("refs/heads/" + repository.defaultBranch())
                ? Optional.of(sql -> {
                    repositories.readAgain(sql, repository.id());
                    repositories.follow(sql, repository.id(), installation, repository.fullName());
                })
                : Optional.empty();
    }

    private static JsonNode parse(String payload) {
        try {
            return JSON.readTree(payload);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("The event's payload is not JSON.", e);
        }
    }
}
