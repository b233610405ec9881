package dev.mangchi.app;

import static dev.mangchi.kit.service.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Programs;
import dev.mangchi.kit.Tools;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.kit.service.AuthPull;
import dev.mangchi.kit.service.PostgresServer;
import dev.mangchi.kit.service.ServiceProcess;
import dev.mangchi.loop.Step;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's commands for a backup, taken in the middle of a job. */
class BackupIT {
    @AutoClose
    private final FakeGitHub github = FakeGitHub.start();

    @AutoClose
    private final FakeModels models = FakeModels.start(AuthPull::answer);

    private final AuthPull auth = AuthPull.open(github, "acme/shop");

    @TempDir
    Path folder;

    @Test
    void aJobResumesFromABackupOfSqlite() throws Exception {
        Tools.requireFullSuite();
        try (ServiceProcess service = new ServiceProcess(github, models, folder)) {
            Path data = service.dataFolder();
            startAndHoldAJob(service);
            run("sqlite3", data.resolve("mangchi.db").toString(), ".backup mangchi-backup.db");
            service.kill();

            Files.delete(data.resolve("mangchi.db-wal"));
            Files.delete(data.resolve("mangchi.db-shm"));
            Files.move(
                    folder.resolve("mangchi-backup.db"),
                    data.resolve("mangchi.db"),
                    StandardCopyOption.REPLACE_EXISTING);

            assertResumes(service);
        }
    }

    @Test
    void aJobResumesFromABackupOfPostgres() {
        String lost = PostgresServer.shared().newDatabase();
        String empty = PostgresServer.shared().newDatabase();
        try (ServiceProcess service = new ServiceProcess(github, models, folder)) {
            startAndHoldAJob(service.with("MANGCHI_DATABASE_URL", lost));
            run("pg_dump", "--format=custom", "--file=mangchi.dump", lost);
            service.kill();

            run("pg_restore", "--dbname=" + empty, "mangchi.dump");

            assertResumes(service.with("MANGCHI_DATABASE_URL", empty));
        }
    }

    private void startAndHoldAJob(ServiceProcess service) {
        models.fail(asked -> asked.step() == Step.EDIT, 1, Fault.STALL);
        service.start();
        auth.command();
        await("the editor").until(() -> models.requests().size() == 2);
    }

    private void assertResumes(ServiceProcess service) {
        service.start().awaitIdle();
        auth.assertDelivered();
        assertThat(auth.paidCalls(models)).containsExactlyInAnyOrderElementsOf(AuthPull.CALLS);
    }

    private void run(String... command) {
        Programs.run(folder, Map.of(), List.of(command));
    }
}
