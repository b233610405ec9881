package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.threads.Daemons;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/**
 * Signed deliveries. A comment, a review or a click is delivered before its method returns; every other event follows
 * in order on another thread. As on GitHub, a failed delivery is not tried again unless someone asks.
 */
public final class Webhooks {
    /** Attempt numbers need 64 bits. */
    private static final long FIRST_ATTEMPT = 3_800_000_000_000_000_000L;

    private static final class Shared {
        static final HttpClient HTTP = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
    }

    private final FakeGitHub github;
    private final Queue<Delivery> deliveries = new ConcurrentLinkedQueue<>();
    private final AtomicInteger turn = new AtomicInteger();
    final ExecutorService sender = Executors.newSingleThreadExecutor(Daemons.factory("fake-github"));
    private volatile List<String> targets = List.of();
    private volatile String secret = App.WEBHOOK_SECRET;
    private volatile Predicate<Delivery> lost = delivery -> false;

    Webhooks(FakeGitHub github) {
        this.github = github;
    }

    /** Sends what happens from now on to these addresses in turn, as a load balancer would. */
    public void to(String... urls) {
        awaitIdle();
        targets = List.of(urls);
    }

    public void signWith(String secret) {
        this.secret = secret;
    }

    /** Such deliveries fail without reaching anyone, until the next call. */
    public void lose(Predicate<Delivery> which) {
        lost = which;
    }

    /** Every event so far, whether it was sent or not. */
    public List<Delivery> deliveries() {
        return List.copyOf(deliveries);
    }

    public Delivery last(String event) {
        return deliveries.stream()
                .filter(it -> it.event().equals(event))
                .reduce((first, second) -> second)
                .orElseThrow();
    }

    public List<Attempt> attempts() {
        return deliveries.stream()
                .flatMap(delivery -> delivery.attempts.stream())
                .toList();
    }

    public void awaitIdle() {
        Io.get(() -> sender.submit(() -> true).get());
    }

    /** Delivers it, perhaps again, to the next target. */
    public Delivery send(Delivery delivery) {
        List<String> urls = targets;
        return urls.isEmpty() || !delivery.subscribed
                ? delivery
                : send(delivery, urls.get(Math.floorMod(turn.getAndIncrement(), urls.size())));
    }

    public Delivery send(Delivery delivery, String url) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .timeout(Duration.ofSeconds(30))
                .header("Content-Type", "application/json")
                .header("User-Agent", "GitHub-Hookshot/fake")
                .header("X-GitHub-Event", delivery.event())
                .header("X-GitHub-Delivery", delivery.guid())
                .header("X-GitHub-Hook-Installation-Target-ID", String.valueOf(App.ID))
                .header("X-GitHub-Hook-Installation-Target-Type", "integration")
                .header("X-Hub-Signature-256", delivery.signature(secret))
                .POST(HttpRequest.BodyPublishers.ofByteArray(delivery.body()))
                .build();
        long start = System.nanoTime();
        int status = lost.test(delivery) ? 0 : post(request);
        delivery.attempts.add(new Attempt(
                FIRST_ATTEMPT + github.nextId(),
                delivery,
                github.now(),
                Duration.ofNanos(System.nanoTime() - start),
                status,
                !delivery.attempts.isEmpty()));
        return delivery;
    }

    private static int post(HttpRequest request) {
        return Io.get(() -> {
            try {
                return Shared.HTTP
                        .send(request, HttpResponse.BodyHandlers.discarding())
                        .statusCode();
            } catch (IOException | InterruptedException unanswered) {
                return 0;
            }
        });
    }

    void later(Delivery delivery) {
        if (!targets.isEmpty() && !sender.isShutdown()) {
            sender.execute(() -> send(delivery));
        }
    }

    void announce(String event, Repo repo, String actor, ObjectNode facts) {
        later(event(event, repo, actor, facts));
    }

    Delivery event(String event, Repo repo, String actor, ObjectNode facts) {
        Json.with(facts, "repository", repo.json(), "sender", github.users.json(actor));
        repo.installed().ifPresent(it -> facts.set("installation", obj("id", it.id(), "node_id", "I_" + it.id())));
        return record(new Delivery(
                event,
                facts,
                github.app().events.contains(event)
                        && repo.installed().filter(it -> !it.isSuspended()).isPresent()));
    }

    Delivery event(String event, Installation installation, String actor, ObjectNode facts) {
        return record(new Delivery(
                event,
                Json.with(facts, "installation", installation.json(), "sender", github.users.json(actor)),
                true));
    }

    private Delivery record(Delivery delivery) {
        deliveries.add(delivery);
        return delivery;
    }
}
