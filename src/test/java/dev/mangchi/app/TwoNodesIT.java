package dev.mangchi.app;

import static dev.mangchi.kit.service.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Delivery;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.kit.service.AuthPull;
import dev.mangchi.kit.service.PostgresServer;
import dev.mangchi.kit.service.ServiceProcess;
import dev.mangchi.kit.service.Tables;
import dev.mangchi.loop.Step;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two nodes that share a PostgreSQL and nothing else. */
class TwoNodesIT {
    private static final int COMMANDS = 200;
    private static final int WORKERS = 6;

    @AutoClose
    private final FakeGitHub github = FakeGitHub.start();

    @AutoClose
    private final FakeModels models = FakeModels.start(AuthPull::answer);

    @TempDir
    Path folder;

    @Test
    void twoHundredCommandsGiveTwoHundredResultsThoughOneNodeIsKilled() {
        String database = PostgresServer.shared().newDatabase();
        List<AuthPull> pulls = IntStream.range(0, COMMANDS)
                .mapToObj(i -> AuthPull.open(github, "owner" + i % 4 + "/shop" + i))
                .toList();
        try (ServiceProcess survivor = node("survivor", database).launch();
                ServiceProcess victim = node("victim", database).launch()) {
            survivor.awaitListening();
            victim.awaitListening();
            github.webhooks().to(survivor.webhookUrl(), victim.webhookUrl());

            for (int i = 0; i < COMMANDS; i++) {
                Delivery delivery = pulls.get(i).command().delivery();
                if (i % 3 == 0) {
                    github.webhooks().send(delivery, survivor.webhookUrl());
                    github.webhooks().send(delivery, victim.webhookUrl());
                }
                assertThat(delivery.attempts()).allMatch(attempt -> attempt.status() == 200);
            }
            try (Tables tables = survivor.tables()) {
                awaitEnded(tables, COMMANDS / 2);
                victim.kill();
                assertThat(tables.number(
                                "select count(*) from work_tasks where picked_by like '%:" + victim.port() + "'"))
                        .as("jobs that died with the node")
                        .isPositive();
                awaitEnded(tables, COMMANDS);
                survivor.awaitIdle();
                assertThat(tables.number("select count(*) from jobs")).isEqualTo(COMMANDS);
            }

            assertThat(victim.log()).contains("Ended: converged");
            assertThat(victim.dataFolder()).doesNotExist();
            assertThat(survivor.log()).doesNotContain(PostgresServer.PASSWORD);
        }
        for (AuthPull auth : pulls) {
            auth.assertDelivered();
            assertThat(auth.pull().botComments()).isEmpty();
        }
        // A kill costs the calls in flight, of which a job has at most two.
        int needed = COMMANDS * AuthPull.CALLS.size();
        assertThat(models.answered()).hasSizeBetween(needed, needed + 2 * WORKERS);
    }

    @Test
    void aNodeOutlivesItsDatabasesRestart() {
        PostgresServer server = PostgresServer.shared();
        AuthPull auth = AuthPull.open(github, "owner0/shop");
        try (ServiceProcess service = node("only", server.newDatabase()).start()) {
            server.whileDown(() -> {
                assertThat(service.get("/q/health/live").statusCode()).isEqualTo(200);
                assertThat(service.get("/q/health/ready").statusCode()).isEqualTo(503);
            });
            await("readiness").until(() -> service.get("/q/health/ready").statusCode() == 200);

            assertThat(auth.command().delivery().status()).isEqualTo(200);
            service.awaitIdle();
        }
        auth.assertDelivered();
    }

    @Test
    void aReplyThatComesWhileTheDatabaseIsDownIsNotPaidForAgain() {
        PostgresServer server = PostgresServer.shared();
        AuthPull auth = AuthPull.open(github, "owner0/shop");
        CountDownLatch release = new CountDownLatch(1);
        models.fail(asked -> asked.step() == Step.EDIT, 1, Fault.holdUntil(release));
        try (ServiceProcess service = node("only", server.newDatabase())
                // Long enough that the node is not taken for dead when the database returns.
                .with("MANGCHI_HEARTBEAT_SECONDS", 60)
                .start()) {
            auth.command();
            await("the editor").until(() -> models.requests().size() == 2);
            server.whileDown(() -> {
                release.countDown();
                service.awaitLog("Could not save");
            });
            service.awaitIdle();
        }
        auth.assertDelivered();
        assertThat(auth.paidCalls(models)).containsExactlyInAnyOrderElementsOf(AuthPull.CALLS);
    }

    private ServiceProcess node(String name, String database) {
        return new ServiceProcess(github, models, folder.resolve(name))
                .with("MANGCHI_DATABASE_URL", database)
                .with("MANGCHI_ALLOWED_OWNERS", "*")
                .with("MANGCHI_WORKERS", WORKERS)
                .with("MANGCHI_HEARTBEAT_SECONDS", 2);
    }

    private static void awaitEnded(Tables tables, int jobs) {
        await(jobs + " results")
                .atMost(Duration.ofMinutes(8))
                .until(() -> tables.number("select count(ended_at) from jobs") >= jobs);
    }
}
