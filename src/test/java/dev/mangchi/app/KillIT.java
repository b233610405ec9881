package dev.mangchi.app;

import static dev.mangchi.kit.service.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Delivery;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Fault;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.service.AuthPull;
import dev.mangchi.kit.service.ServiceProcess;
import dev.mangchi.loop.Step;
import java.nio.file.Path;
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

        service.launchAndKillAfter(call -> call.is("POST", "/check-runs$"));
        models.fail(asked -> asked.step() == Step.EDIT, 1, dev.mangchi.kit.models.Fault.STALL);
        service.launch();
        await("the editor").until(() -> models.requests().stream().anyMatch(asked -> asked.step() == Step.EDIT));
        service.kill();

        service.launchAndKillAfter(call -> call.is("PUSH", ""));
        assertThat(auth.repo().branch(auth.branch())).isPresent();
        auth.ci().holdBefore("test");
        service.launchAndKillAfter(call -> call.is("POST", "/pulls$"));
        service.launch().awaitLog("Waiting for the checks").kill();
        auth.ci().release();
        auth.repo().ci().awaitIdle();

        service.launchAndKillAfter(call -> call.is("PUSH", ""));
        assertThat(auth.repo().branch("mangchi/records")).isPresent();
        service.launchAndKillAfter(call -> call.is("POST", "/reviews$"));
        service.launch().awaitListening().awaitIdle();

        auth.assertGatedAndDelivered();
        assertThat(delivery.attempts()).hasSize(1);
        assertThat(auth.paidCalls(models)).containsExactlyInAnyOrderElementsOf(AuthPull.CALLS);
        assertThat(models.requests()).map(Asked::label).hasSize(AuthPull.CALLS.size() + 1);
    }
}
