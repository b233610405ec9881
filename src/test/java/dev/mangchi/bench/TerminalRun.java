package dev.mangchi.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** {@code ./mangchi FILE} on the workload in a fresh folder, and the calls that it made. */
record TerminalRun(Finished process, List<Asked> calls) {
    static TerminalRun of(FakeModels models, int lines) throws IOException, InterruptedException {
        Path project = Bench.newFolder();
        Map<String, String> files = new HashMap<>(Workload.surroundings());
        files.put(Workload.PATH, Workload.source(lines));
        assertThat(files.get(Workload.PATH)).hasLineCount(lines);
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.createDirectories(project.resolve(file.getKey()).getParent());
            Files.writeString(project.resolve(file.getKey()), file.getValue());
        }
        Map<String, String> environment = models.environment();
        environment.putAll(Bench.FOR_THE_LAUNCHER);
        environment.put("HOME", Bench.newFolder().toString());

        int earlier = models.requests().size();
        Finished process = Finished.run(
                List.of(Bench.LAUNCHER.toString(), Workload.PATH, Workload.FLAG), project, environment, "");
        List<Asked> calls = models.requests().stream().skip(earlier).toList();
        assertThat(calls).as(process.out()).map(Asked::label).hasSize(Workload.CALLS);
        return new TerminalRun(process, calls);
    }
}
