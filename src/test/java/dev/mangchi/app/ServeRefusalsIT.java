package dev.mangchi.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.service.Ports;
import dev.mangchi.kit.service.ServiceProcess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One refusal from each stage of the start. The wording of the rest is tested in process. */
class ServeRefusalsIT {
    @AutoClose
    private final FakeGitHub github = FakeGitHub.start();

    @AutoClose
    private final FakeModels models = FakeModels.start();

    @AutoClose
    private ServiceProcess service;

    @TempDir
    Path folder;

    @BeforeEach
    void prepare() {
        service = new ServiceProcess(github, models, folder);
    }

    @Test
    void aBadVariable() {
        service.with("MANGCHI_WORKERS", "many");

        assertThat(refusal()).isEqualTo("mangchi: MANGCHI_WORKERS is 'many'; set it to a whole number from 1 to 500.");
        assertThat(service.dataFolder()).doesNotExist();
    }

    @Test
    void aMissingModelKey() {
        service.without("ANTHROPIC_API_KEY");

        assertThat(refusal()).contains("ANTHROPIC_API_KEY");
    }

    @Test
    void aPortInUse() throws IOException {
        try (ServerSocket taken = new ServerSocket(service.port(), 1, InetAddress.getLoopbackAddress())) {
            assertThat(refusal()).contains("Cannot listen on 127.0.0.1:" + taken.getLocalPort(), "MANGCHI_PORT");
        }
    }

    @Test
    void aDataFolderThatCannotBeMade() throws IOException {
        Files.writeString(service.dataFolder(), "a file in its place");

        assertThat(refusal()).contains("Cannot write to the data folder", "MANGCHI_DATA_DIR");
    }

    @Test
    void anUnreachableDatabase() {
        service.with("MANGCHI_DATABASE_URL", "postgres://me:hunter2@127.0.0.1:" + Ports.free() + "/mangchi");

        assertThat(refusal()).contains("Cannot open PostgreSQL at 127.0.0.1", "MANGCHI_DATABASE_URL");
        assertThat(service.log()).doesNotContain("hunter2");
    }

    @Test
    void aContainerRunnerWithNoEngineNeverFallsBack() {
        service.with("MANGCHI_RUNNER", "container");

        assertThat(refusal()).contains("MANGCHI_RUNNER");
    }

    @Test
    void aKeyOfAnotherApp() {
        service.with("MANGCHI_APP_ID", 7);

        assertThat(refusal()).contains("does not accept the App", "MANGCHI_APP_ID");
    }

    private String refusal() {
        assertThat(service.launch().awaitExit()).as(service.log()).isEqualTo(2);
        List<String> lines =
                service.log().lines().filter(line -> !line.contains(" INFO ")).toList();
        assertThat(lines).hasSize(1);
        return lines.get(0);
    }
}
