package dev.mangchi.runner;

import static dev.mangchi.kit.service.Patience.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Tools;
import dev.mangchi.kit.github.App;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.kit.models.ScriptedModel;
import dev.mangchi.kit.service.AuthPull;
import dev.mangchi.kit.service.Ports;
import dev.mangchi.kit.service.PostgresServer;
import dev.mangchi.kit.service.ServiceProcess;
import dev.mangchi.loop.Context;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Rulings;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.loop.Transitions;
import dev.mangchi.source.SourceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContainerIT {
    @TempDir
    static Path folder;

    private static FakeGitHub github;
    private static FakeModels models;
    private static ServiceProcess service;
    private final CountDownLatch release = new CountDownLatch(1);

    @BeforeAll
    static void buildTheImageAndServe() {
        Tools.requireFullSuite();
        Podman.buildImage();
        github = FakeGitHub.start();
        models = FakeModels.start(AuthPull::answer);
        service = new ServiceProcess(github, models, folder).without("MANGCHI_RUNNER");
        Podman.ENVIRONMENT.forEach(service::with);
        service.start();
    }

    @AfterAll
    static void end() {
        if (service != null) {
            service.close();
            models.close();
            Podman.run("rmi", "--force", Podman.IMAGE);
            github.close();
        }
    }

    @AfterEach
    void noContainerIsLeft() {
        release.countDown();
        await("no container").until(() -> Podman.containers().isEmpty());
    }

    /** Starts a refinement and holds it at its first edit, when one reply has been saved. */
    private AuthPull held(String repository) {
        AuthPull pull = AuthPull.open(github, repository);
        models.fail(asked -> pull.owns(asked) && asked.label().startsWith("edit"), 1, Fault.holdUntil(release));
        pull.command();
        await("the edit")
                .until(() -> models.requests().stream().filter(pull::owns).count() == 2);
        return pull;
    }

    private static String worker() {
        List<String> containers = Podman.containers();
        assertThat(containers).hasSize(1);
        return containers.get(0);
    }

    @Test
    void aCommentBecomesACommitAndAReviewThroughASealedContainer() {
        AuthPull pull = held("acme/sealed");
        String worker = worker();
        assertThat(Podman.run("exec", worker, "ls", "/sys/class/net")).isEqualTo("lo\n");
        assertThat(Podman.run("exec", worker, "cat", "/proc/1/environ", "/proc/1/cmdline")
                        + Podman.run("inspect", worker))
                .contains("JAVA_TOOL_OPTIONS")
                .doesNotContain(
                        "API_KEY",
                        "PRIVATE",
                        App.WEBHOOK_SECRET,
                        models.environment().get("OPENAI_API_KEY"));
        assertThat(Podman.run("exec", worker, "cat", "/proc/1/status"))
                .contains("Uid:\t65532", "CapBnd:\t0000000000000000", "NoNewPrivs:\t1");
        assertThat(Podman.run("exec", worker, "sh", "-c", "touch /data/x || true"))
                .contains("Read-only file system");
        assertThat(Podman.run(
                        "inspect", "--format={{len .Mounts}} {{.HostConfig.Memory}} {{.HostConfig.PidsLimit}}", worker))
                .isEqualTo("0 536870912 128\n");

        release.countDown();
        service.awaitIdle();
        pull.assertDelivered();
        assertThat(service.log()).contains("podman, image " + Podman.IMAGE);
        assertThat(pull.repo().text("mangchi/records", "pr-" + pull.pull().number() + "/src-auth-py/state.json"))
                .as("the parser loads in the container")
                .containsPattern("(?i)\"syntax\" ?: ?\"checked\"");
    }

    @Test
    void aContainerThatDiesGivesAnAbortThatResumesAndCostsNoReply() {
        AuthPull pull = held("acme/dies");
        Podman.run("kill", worker());
        release.countDown();
        service.awaitIdle();
        assertThat(pull.pull().reviews().get(0).body()).contains("was killed", "/mangchi --continue");

        pull.pull().comment("alice", "/mangchi --continue");
        service.awaitIdle();
        assertThat(pull.repo().text(pull.branch(), AuthPull.PATH)).contains("compare_digest");
        assertThat(pull.paidCalls(models)).containsExactlyInAnyOrderElementsOf(AuthPull.CALLS);
    }

    @Test
    void aSignalToTheServiceAndItsChildrenKeepsTheReplyInFlight() {
        AuthPull pull = held("acme/signalled");
        ProcessHandle.of(service.pid()).orElseThrow().children().forEach(ProcessHandle::destroy);
        service.terminate();
        service.awaitLog("Stopping.");
        assertThat(Podman.run("exec", worker(), "echo", "alive")).contains("alive");
        release.countDown();
        service.awaitExit();
        service.restart().awaitIdle();

        pull.assertDelivered();
        assertThat(pull.paidCalls(models)).containsExactlyInAnyOrderElementsOf(AuthPull.CALLS);
    }

    @Test
    void theWorkerOfAKilledServiceEndsByItself() {
        AuthPull pull = held("acme/orphan");
        service.kill();
        await("the worker's end").until(() -> Podman.containers().isEmpty());
        release.countDown();
        service.restart().awaitIdle();
        pull.assertDelivered();
    }

    @Test
    void aFrozenWorkerIsRemovedWhenItsServiceComesBackAndNotBefore() {
        AuthPull pull = held("acme/frozen");
        String worker = worker();
        Podman.run("kill", "--signal=STOP", worker);
        assertThat(runner(Map.of()).removeLeftovers()).isZero();
        service.kill();
        release.countDown();
        assertThat(Podman.containers()).containsExactly(worker);
        service.restart().awaitIdle();
        pull.assertDelivered();
    }

    @Test
    void aContainerThatHangsIsStopped() {
        Models freezing = new ScriptedModel(asked -> {
                    Podman.run("kill", "--signal=STOP", worker());
                    return Replies.pass(asked.axis());
                })
                .models();
        Refinement aborted = run(Map.of("MANGCHI_WORKER_TIMEOUT_SECONDS", "8"), fresh(freezing), freezing);
        assertThat(aborted.terminationReason()).isEqualTo(TerminationReason.INTERRUPTED);
        assertThat(aborted.terminationDetail()).contains("did not answer for 8 s");
    }

    @Test
    void aContainerOutOfMemorySaysSoAndResumesWithMore() {
        Models passing = new ScriptedModel(Replies.alwaysPass()).models();
        Refinement aborted = run(Map.of(ContainerRunner.MEMORY, "16"), fresh(passing), passing);
        assertThat(aborted.terminationDetail()).contains("16 MB", ContainerRunner.MEMORY);
        assertThat(run(Map.of(), Transitions.resume(aborted, Rulings.NONE), passing)
                        .status())
                .isEqualTo(Status.CONVERGED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSameImageIsTheService(boolean asInCompose) {
        try (FakeGitHub ownGitHub = FakeGitHub.start()) {
            int port = Ports.free();
            Map<String, String> variables = new HashMap<>(models.environment());
            variables.putAll(Map.of(
                    "MANGCHI_APP_ID", String.valueOf(App.ID),
                    "MANGCHI_WEBHOOK_SECRET", App.WEBHOOK_SECRET,
                    "MANGCHI_PRIVATE_KEY", ownGitHub.app().privateKey(),
                    "MANGCHI_GITHUB_API_URL", ownGitHub.apiUrl(),
                    "MANGCHI_HOST", "127.0.0.1",
                    "MANGCHI_PORT", String.valueOf(port)));
            List<String> start = new ArrayList<>(List.of("run", "--detach", "--rm", "--pull=never", "--network=host"));
            if (asInCompose) {
                variables.put("MANGCHI_DATABASE_URL", PostgresServer.shared().newDatabase());
                variables.putAll(Map.of("MANGCHI_RUNNER", "local", "MANGCHI_REVIEWER", "", "MANGCHI_WORKERS", ""));
                start.addAll(List.of(
                        "--read-only",
                        "--read-only-tmpfs=false",
                        "--tmpfs=/tmp:exec,mode=1777",
                        "--cap-drop=ALL",
                        "--security-opt=no-new-privileges"));
            }
            variables.forEach((name, value) -> start.add("--env=" + name + "=" + value));
            start.add(Podman.IMAGE);
            String container = Podman.run(start.toArray(String[]::new)).strip();
            try {
                await("the service").until(() -> Podman.run("logs", container).contains("Listening on"));
                ownGitHub.webhooks().to("http://127.0.0.1:" + port + "/webhook");
                AuthPull pull = AuthPull.open(ownGitHub, "acme/image");
                pull.command();
                await("the review").until(() -> !pull.pull().reviews().isEmpty());
                pull.assertDelivered();
            } finally {
                Podman.run("kill", container);
            }
        }
    }

    private static ContainerRunner runner(Map<String, String> variables) {
        Map<String, String> environment = new HashMap<>(Podman.ENVIRONMENT);
        environment.putAll(variables);
        return ContainerRunner.find(environment).orElseThrow();
    }

    private static Refinement fresh(Models roles) {
        return Refinement.start(
                "a-py", SourceFile.read("a.py", "a = 1\n".getBytes(UTF_8)), Context.NONE, Options.DEFAULT, roles);
    }

    private static Refinement run(Map<String, String> variables, Refinement refinement, Models roles) {
        return runner(variables).run(refinement, roles, (saved, transcripts) -> {}, Observer.NONE);
    }
}
