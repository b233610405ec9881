package dev.mangchi.app;

import static dev.mangchi.kit.service.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Call;
import dev.mangchi.kit.github.Delivery;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Fault;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.service.AuthPull;
import dev.mangchi.kit.service.ServiceProcess;
import dev.mangchi.loop.Step;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One gated job, whose service is killed with SIGKILL at eight points of its way. */
class KillIT {
    @AutoClose
    private final FakeGitHub github = FakeGitHub.start();

    @AutoClose
    private final FakeModels models = FakeModels.start(AuthPull::answer);

    @AutoClose
    private ServiceProcess service;

    private final Semaphore kills = new Semaphore(0);

    @Test
    void endsWithOneCommitAndOneReviewAndPaysForNoSavedReplyAgain(@TempDir Path folder) {
        // A heartbeat so slow that only a restarted node's taking back its own job can finish this in time.
        service = new ServiceProcess(github, models, folder)
                .with("MANGCHI_HEARTBEAT_SECONDS", 600)
                .start();
        AuthPull auth = AuthPull.openWithCi(github, "acme/shop");

        Fault outage = github.fault(auth::owns).always().drop();
        Delivery delivery = auth.command("--gate").delivery();
        service.kill();
        outage.cancel();
        assertThat(delivery.status()).isEqualTo(200);

        killAfter(call -> call.is("POST", "/check-runs$"));
        models.fail(asked -> asked.step() == Step.EDIT, 1, dev.mangchi.kit.models.Fault.STALL);
        service.launch();
        await("the editor").until(() -> models.requests().stream().anyMatch(asked -> asked.step() == Step.EDIT));
        service.kill();

        killAfter(call -> call.is("PUSH", ""));
        assertThat(auth.repo().branch(auth.branch())).isPresent();
        auth.ci().holdBefore("test");
        killAfter(call -> call.is("POST", "/pulls$"));
        service.launch().awaitLog("Waiting for the checks").kill();
        auth.ci().release();
        auth.repo().ci().awaitIdle();

        killAfter(call -> call.is("PUSH", ""));
        assertThat(auth.repo().branch("mangchi/records")).isPresent();
        killAfter(call -> call.is("POST", "/reviews$"));
        service.launch().awaitListening().awaitIdle();

        auth.assertGatedAndDelivered();
        assertThat(delivery.attempts()).hasSize(1);
        assertThat(auth.paidCalls(models)).containsExactlyInAnyOrderElementsOf(AuthPull.CALLS);
        assertThat(models.requests()).map(Asked::label).hasSize(AuthPull.CALLS.size() + 1);
    }

    /** Starts the service, and kills it when such a call has taken effect and is not yet answered. */
    private void killAfter(Predicate<Call> point) {
        github.fault(point).runAfter(() -> {
            service.kill();
            kills.release();
        });
        service.launch();
        await("the kill").until(kills::tryAcquire);
    }
}
