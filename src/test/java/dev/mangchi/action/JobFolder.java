package dev.mangchi.action;

import dev.mangchi.kit.github.Delivery;
import dev.mangchi.kit.github.FakeGitHub;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The files and variables that the runner gives one job. */
record JobFolder(Path root, Map<String, String> environment) {
    static JobFolder create(Path parent, FakeGitHub github, Delivery event) {
        try {
            Path root = Files.createTempDirectory(parent, "job ");
            Map<String, String> variables = new HashMap<>(Map.of(
                    "PATH", System.getenv("PATH"),
                    "HOME", Files.createDirectory(root.resolve("home")).toString(),
                    "RUNNER_TEMP", Files.createDirectory(root.resolve("temp")).toString(),
                    "GITHUB_WORKSPACE",
                            Files.createDirectory(root.resolve("workspace")).toString(),
                    "GITHUB_EVENT_NAME", event.event(),
                    "GITHUB_EVENT_PATH",
                            Files.write(root.resolve("event.json"), event.body())
                                    .toString(),
                    "GITHUB_REPOSITORY",
                            event.payload().at("/repository/full_name").asText(),
                    "GITHUB_API_URL", github.apiUrl(),
                    "GITHUB_SERVER_URL", github.webUrl(),
                    "GITHUB_RUN_ID",
                            String.valueOf(Integer.toUnsignedLong(event.guid().hashCode()))));
            for (String file : List.of("GITHUB_OUTPUT", "GITHUB_STEP_SUMMARY", "GITHUB_ENV", "GITHUB_PATH")) {
                variables.put(file, Files.createFile(root.resolve(file)).toString());
            }
            return new JobFolder(root, variables);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String file(String variable) {
        try {
            return Files.readString(Path.of(environment.get(variable)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String summary() {
        return file("GITHUB_STEP_SUMMARY");
    }

    /** Reads {@code GITHUB_OUTPUT} as the runner does. */
    Map<String, String> outputs() {
        Map<String, String> outputs = new HashMap<>();
        for (Iterator<String> lines = file("GITHUB_OUTPUT").lines().iterator(); lines.hasNext(); ) {
            String line = lines.next();
            String[] parts = line.split("=|<<", 2);
            if (line.startsWith(parts[0] + "=")) {
                outputs.put(parts[0], parts[1]);
            } else {
                List<String> value = new ArrayList<>();
                for (String next = lines.next(); !next.equals(parts[1]); next = lines.next()) {
                    value.add(next);
                }
                outputs.put(parts[0], String.join("\n", value));
            }
        }
        return outputs;
    }
}
