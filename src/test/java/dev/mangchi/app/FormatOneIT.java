package dev.mangchi.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.service.AuthPull;
import dev.mangchi.kit.service.ServiceProcess;
import dev.mangchi.kit.service.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every release must go on from the database and the records branch that the first release wrote. */
class FormatOneIT {
    private static final Path FIXTURE = Path.of("src/test/resources/fixtures/v1/service");

    @AutoClose
    private final FakeGitHub github = FakeGitHub.start();

    @AutoClose
    private final FakeModels models = FakeModels.start(AuthPull::answer);

    @Test
    void resumesAJobAStoredCommandAndARecord(@TempDir Path folder) throws IOException {
        FixtureScene scene = FixtureScene.on(github);
        Map<String, String> idsNow = scene.idsInPlaceOf(
                Files.readAllLines(FIXTURE.resolve("ids.txt")),
                scene.queued().command().id());
        scene.recorded().repo().commit(github.app().botLogin(), "mangchi/records", "Record", records(idsNow));

        try (ServiceProcess service = new ServiceProcess(github, models, folder)) {
            Files.createDirectories(service.dataFolder());
            Files.copy(FIXTURE.resolve("mangchi.db"), service.dataFolder().resolve("mangchi.db"));
            try (Tables tables = service.tables()) {
                idsNow.forEach((then, now) -> replace(tables, then, now));
                long installation = scene.running().repo().installation().id();
                tables.execute("update jobs set installation = " + installation);
            }
            service.start();
            scene.recorded().pull().comment("alice", "/mangchi --continue");
            service.awaitIdle();
        }

        List.of(scene.running(), scene.queued(), scene.recorded()).forEach(AuthPull::assertDelivered);
        List<String> afterTheFirstReview = AuthPull.CALLS.subList(1, AuthPull.CALLS.size());
        assertThat(scene.running().paidCalls(models)).containsExactlyInAnyOrderElementsOf(afterTheFirstReview);
        assertThat(scene.recorded().paidCalls(models)).containsExactlyInAnyOrderElementsOf(afterTheFirstReview);
        assertThat(scene.queued().paidCalls(models)).containsExactlyInAnyOrderElementsOf(AuthPull.CALLS);
    }

    private static void replace(Tables tables, String then, String now) {
        String update = "update %s set %s = cast(replace(cast(%<s as text), '%s', '%s') as blob)";
        tables.execute(update.formatted("job_files", "content", then, now));
        tables.execute(update.formatted("quick_tasks", "task_data", then, now));
    }

    private static Map<String, String> records(Map<String, String> idsNow) throws IOException {
        Path branch = FIXTURE.resolve("records");
        Map<String, String> files = new HashMap<>();
        try (Stream<Path> paths = Files.walk(branch)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                String text = new String(Files.readAllBytes(file), UTF_8);
                for (Map.Entry<String, String> id : idsNow.entrySet()) {
                    text = text.replace(id.getKey(), id.getValue());
                }
                files.put(branch.relativize(file).toString(), text);
            }
        }
        return files;
    }
}
