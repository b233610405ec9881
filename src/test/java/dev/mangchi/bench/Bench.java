package dev.mangchi.bench;

import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.service.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** What the benchmarks share: their scale, and mangchi as its launcher starts it. */
record Bench(boolean smoke) {
    static final Path LAUNCHER = Path.of("mangchi").toAbsolutePath();
    static final Map<String, String> FOR_THE_LAUNCHER =
            Map.of("PATH", "/usr/bin:/bin", "LANG", "C.UTF-8", "JAVA_HOME", System.getProperty("java.home"));

    int scale(int full, int tiny) {
        return smoke ? tiny : full;
    }

    /** Inside the temporary folder that {@code bench/run} makes and removes. */
    static Path newFolder() throws IOException {
        return Files.createTempDirectory("bench");
    }

    /** Checking each call against the OpenAPI description would take processor time from the service. */
    static FakeGitHub github() {
        return FakeGitHub.start().unvalidated();
    }

    static ServiceProcess service(FakeGitHub github, FakeModels models) throws IOException {
        Path folder = newFolder();
        ServiceProcess service = new ServiceProcess(github, models, folder)
                .through(LAUNCHER)
                .with("MANGCHI_JAVA_OPTS", "-Djava.io.tmpdir=" + folder)
                .with("MANGCHI_ALLOWED_OWNERS", "*");
        FOR_THE_LAUNCHER.forEach(service::with);
        return service;
    }
}
