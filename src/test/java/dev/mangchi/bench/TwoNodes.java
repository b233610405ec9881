package dev.mangchi.bench;

import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.kit.service.AuthPull;
import dev.mangchi.kit.service.PostgresServer;
import dev.mangchi.kit.service.ServiceProcess;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** The same batch of refinements on one node and then on two, which share a PostgreSQL. */
final class TwoNodes {
    private static final int WORKERS = 4;

    private final Bench bench;
    private final FakeGitHub github;
    private final FakeModels models;
    private int repositories;

    private TwoNodes(Bench bench, FakeGitHub github, FakeModels models) {
        this.bench = bench;
        this.github = github;
        this.models = models;
    }

    static List<Row> measure(Bench bench) throws IOException {
        String database = PostgresServer.shared().newDatabase();
        try (FakeGitHub github = Bench.github();
                FakeModels models = FakeModels.start(AuthPull::answer);
                ServiceProcess first = node(github, models, database);
                ServiceProcess second = node(github, models, database)) {
            TwoNodes batches = new TwoNodes(bench, github, models);
            double one = batches.perMinute(first.start());
            second.launch().awaitListening();
            github.webhooks().to(first.webhookUrl(), second.webhookUrl());
            double two = batches.perMinute(first);
            return List.of(new Row(
                    "Refinements a minute on two nodes, against one",
                    "%.1f against %.1f: %.2f times".formatted(two, one, two / one),
                    "at least 1.8 times",
                    two >= 1.8 * one));
        }
    }

    private static ServiceProcess node(FakeGitHub github, FakeModels models, String database) throws IOException {
        return Bench.service(github, models)
                .with("MANGCHI_DATABASE_URL", database)
                .with("MANGCHI_WORKERS", WORKERS);
    }

    /** After a batch with instant models, which warms up every node. */
    private double perMinute(ServiceProcess anyNode) {
        models.clearFaults();
        secondsFor(bench.scale(4 * WORKERS, 1), anyNode);
        models.failAlways(asked -> true, Fault.delay(Duration.ofMillis(bench.scale(2000, 100))));
        int jobs = bench.scale(8 * WORKERS, 2);
        return 60 * jobs / secondsFor(jobs, anyNode);
    }

    private double secondsFor(int jobs, ServiceProcess anyNode) {
        List<AuthPull> pulls = IntStream.range(0, jobs)
                .mapToObj(i -> AuthPull.open(github, "owner" + i % 4 + "/shop" + repositories++))
                .toList();
        long start = System.nanoTime();
        pulls.forEach(AuthPull::command);
        anyNode.awaitIdle();
        double seconds = Sample.secondsSince(start);
        pulls.forEach(AuthPull::assertDelivered);
        github.webhooks().awaitIdle();
        return seconds;
    }
}
