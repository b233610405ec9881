package dev.mangchi.app;

import static dev.mangchi.kit.service.Patience.await;

import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.kit.service.AuthPull;
import dev.mangchi.kit.service.ServiceProcess;
import dev.mangchi.kit.service.Tables;
import dev.mangchi.loop.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Has the packaged jar write a fixture like that of {@link FormatOneIT} to {@code target/fixture}, for a release that
 * changes a format: {@code mvn verify -Dit.test=FixtureRecorder}. A released fixture is never recorded again.
 */
class FixtureRecorder {
    @Test
    void record(@TempDir Path folder) throws IOException {
        Path fixture = Files.createDirectories(Path.of("target", "fixture")).toAbsolutePath();
        try (FakeGitHub github = FakeGitHub.start();
                FakeModels models = FakeModels.start(AuthPull::answer);
                ServiceProcess service = new ServiceProcess(github, models, folder)) {
            FixtureScene scene = FixtureScene.on(github);
            models.failAlways(
                    asked -> asked.step() == Step.EDIT && scene.recorded().owns(asked), Fault.NO_CREDIT);
            models.failAlways(asked -> asked.step() == Step.EDIT, Fault.STALL);
            service.start();
            scene.recorded().command();
            service.awaitIdle();
            copyRecords(scene.recorded().repo(), fixture.resolve("records"));

            // A check run would be one more thing that a later fake GitHub had to have.
            github.fault("POST", "running/check-runs$").always().fail(502);
            scene.running().command();
            await("the editor")
                    .until(() -> models.requests().stream()
                            .anyMatch(asked ->
                                    asked.step() == Step.EDIT && scene.running().owns(asked)));
            github.fault(scene.queued()::owns).always().fail(502);
            long queuedComment = scene.queued().command().id();
            service.kill();

            Files.write(fixture.resolve("ids.txt"), scene.ids(queuedComment));
            copyDatabase(service, fixture.resolve("mangchi.db"));
        }
    }

    private static void copyRecords(Repo repo, Path target) throws IOException {
        for (String path : repo.paths("mangchi/records")) {
            Files.createDirectories(target.resolve(path).getParent());
            Files.write(target.resolve(path), repo.bytes("mangchi/records", path));
        }
    }

    private static void copyDatabase(ServiceProcess service, Path target) throws IOException {
        Files.deleteIfExists(target);
        try (Tables tables = service.tables()) {
            tables.execute("delete from job_files where job_id in (select id from jobs where ended_at is not null)");
            tables.execute("delete from jobs where ended_at is not null");
            for (String table : new String[] {"quick_tasks", "work_tasks"}) {
                tables.execute("update " + table + " set picked_by = 'node:8080' where picked");
            }
            // So that nothing waits for a date that this machine's clock happened to give it.
            tables.execute("update quick_tasks set execution_time = 0 where task_name = 'notice'");
            tables.execute("pragma page_size = 1024");
            tables.execute("vacuum into '" + target + "'");
        }
    }
}
