package dev.mangchi.app;

import static dev.mangchi.kit.service.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Comment;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.kit.service.AuthPull;
import dev.mangchi.kit.service.ServiceProcess;
import dev.mangchi.kit.service.Tables;
import dev.mangchi.loop.Step;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What must never take up a worker, shown on a service that has only one; and its limits and its shutdown. */
class OneWorkerIT {
    private static final long DAILY_TOKENS = 1_000_000;

    @AutoClose
    private static final FakeGitHub GITHUB = FakeGitHub.start();

    @AutoClose
    private static final FakeModels MODELS = FakeModels.start(AuthPull::answer);

    @AutoClose
    private static ServiceProcess service;

    @BeforeAll
    static void start(@TempDir Path folder) {
        service = new ServiceProcess(GITHUB, MODELS, folder)
                .with("MANGCHI_WORKERS", 1)
                .with("MANGCHI_ALLOWED_OWNERS", "Acme,spender")
                .with("MANGCHI_DAILY_TOKENS", DAILY_TOKENS)
                .start();
    }

    @Test
    void commandsAreAnsweredWhileTheWorkerIsBusy() {
        AuthPull busy = AuthPull.open(GITHUB, "acme/busy");
        AuthPull queued = AuthPull.open(GITHUB, "acme/queued");
        CountDownLatch reply = holdNext(busy, Step.REVIEW);
        busy.command();
        awaitAsked(busy, Step.REVIEW);

        Comment command = queued.command();
        busy.pull().comment("alice", "/mangchi --stop");
        service.awaitAnswered();

        assertThat(command.reactions()).contains("eyes");
        assertThat(service.metric("mangchi_queue_tasks", "lane=\"work\"", "state=\"due\""))
                .isOne();
        reply.countDown();
        service.awaitIdle();
        assertThat(busy.paidCalls(MODELS)).containsExactly("review 1 security");
        queued.assertDelivered();
    }

    @Test
    void aJobAtTheGateHoldsNoWorkerAndACheckEventWakesIt() {
        AuthPull gated = AuthPull.openWithCi(GITHUB, "acme/gated");
        gated.ci().holdBefore("test");
        gated.command("--gate");
        service.awaitLog("Waiting for the checks");
        AuthPull other = AuthPull.open(GITHUB, "acme/meanwhile");
        other.command();
        await("the other review").until(() -> !other.pull().reviews().isEmpty());

        // With its poll put off for ever, only an event can end this job.
        try (Tables tables = service.tables()) {
            await("a job that rests").until(() -> {
                tables.execute("update work_tasks set execution_time = 9000000000000 where not picked");
                return tables.number(
                                "select count(*) from work_tasks where picked or woken or execution_time < 9000000000000")
                        == 0;
            });
        }
        gated.ci().release();
        service.awaitIdle();

        gated.assertDelivered();
    }

    @Test
    void aRateLimitIsWaitedOutWithoutAWorker() {
        AuthPull limited = AuthPull.open(GITHUB, "acme/limited");
        GITHUB.fault("POST", "limited/pulls/\\d+/reviews$").rateLimit(429, Duration.ofMinutes(30));
        limited.command();
        service.awaitLog("Rate-limited");
        AuthPull other = AuthPull.open(GITHUB, "acme/unlimited");

        other.command();

        await("the other review").until(() -> !other.pull().reviews().isEmpty());
        assertThat(GITHUB.calls("POST", "acme/limited/pulls/\\d+/reviews$")).hasSize(1);
        try (Tables tables = service.tables()) {
            assertThat(tables.number("select max(execution_time) from work_tasks"))
                    .isGreaterThan(
                            System.currentTimeMillis() + Duration.ofMinutes(20).toMillis());
            tables.execute("update work_tasks set execution_time = 0");
        }
        service.awaitIdle();
        limited.assertDelivered();
    }

    @Test
    void aNodeThatHasLostItsJobPostsNothingMore() {
        AuthPull auth = AuthPull.open(GITHUB, "acme/taken-over");
        // Between the commit and the record, as if another node had found this one dead.
        GITHUB.fault("PUSH", "taken-over").runAfter(() -> {
            try (Tables tables = service.tables()) {
                tables.execute("update work_tasks set picked = false, version = version + 1");
            }
        });
        CompletableFuture<String> logAtNextPush = new CompletableFuture<>();
        GITHUB.fault("PUSH", "taken-over").skip(1).runBefore(() -> logAtNextPush.complete(service.log()));

        auth.command();
        service.awaitIdle();

        assertThat(logAtNextPush.getNow("")).contains("the task has a new owner");
        auth.assertDelivered();
        assertThat(auth.paidCalls(MODELS)).hasSameSizeAs(AuthPull.CALLS);
    }

    @Test
    void theDailyLimitStopsAJobAtItsNextCallAndRefusesNewOnes() {
        AuthPull spender = AuthPull.open(GITHUB, "spender/shop");
        try (Tables tables = service.tables()) {
            tables.execute("insert into spending values (%d, %d, %d)"
                    .formatted(
                            spender.repo().installation().id(),
                            Duration.ofMillis(System.currentTimeMillis()).toDays(),
                            DAILY_TOKENS - 1));
        }
        spender.command();
        service.awaitIdle();
        assertThat(spender.pull().reviews().get(0).body()).contains("1,000,000 tokens for today", "--continue");

        spender.pull().comment("alice", "/mangchi --continue");
        AuthPull other = AuthPull.open(GITHUB, "acme/thrifty");
        other.command();
        service.awaitIdle();

        assertThat(spender.paidCalls(MODELS)).containsExactly("review 1 security");
        assertThat(spender.pull().botComments().get(0).body()).contains("1,000,000 tokens for today");
        other.assertDelivered();
    }

    @Test
    void aShutdownKeepsTheReplyInFlightAndAStartAsksForWhatWasMissed() {
        AuthPull running = AuthPull.open(GITHUB, "acme/running");
        AuthPull whileStopping = AuthPull.open(GITHUB, "acme/while-stopping");
        AuthPull whileDown = AuthPull.open(GITHUB, "acme/while-down");
        CountDownLatch reply = holdNext(running, Step.EDIT);
        running.command();
        awaitAsked(running, Step.EDIT);

        service.terminate();
        service.awaitLog("Stopping.");
        assertThat(service.get("/q/health/ready").statusCode()).isEqualTo(503);
        assertThat(whileStopping.command().delivery().status()).isEqualTo(200);
        reply.countDown();
        service.awaitExit();
        assertThat(running.paidCalls(MODELS)).containsExactly("review 1 security", "edit 1 security");
        Comment missed = whileDown.command();
        assertThat(missed.delivery().status()).isZero();

        service.launch().awaitListening();
        await("the redelivery").until(() -> missed.delivery().status() == 200);
        service.awaitIdle();

        for (AuthPull auth : new AuthPull[] {running, whileStopping, whileDown}) {
            auth.assertDelivered();
            assertThat(auth.paidCalls(MODELS)).containsExactlyInAnyOrderElementsOf(AuthPull.CALLS);
        }
    }

    private static CountDownLatch holdNext(AuthPull auth, Step step) {
        CountDownLatch reply = new CountDownLatch(1);
        MODELS.fail(asked -> auth.owns(asked) && asked.step() == step, 1, Fault.holdUntil(reply));
        return reply;
    }

    private static void awaitAsked(AuthPull auth, Step step) {
        await("the " + step)
                .until(() -> MODELS.requests().stream()
                        .filter(auth::owns)
                        .map(Asked::step)
                        .anyMatch(step::equals));
    }
}
