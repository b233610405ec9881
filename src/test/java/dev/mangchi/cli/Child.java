package dev.mangchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A program in a process of its own, with no variables but those given. */
record Child(Process process, Path out, Path err) {
    static Child start(Path logs, Path directory, Map<String, String> environment, List<String> line)
            throws IOException {
        Path out = Files.createTempFile(logs, "out", null);
        Path err = Files.createTempFile(logs, "err", null);
        ProcessBuilder builder = new ProcessBuilder(line)
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        return new Child(builder.start(), out, err);
    }

    static List<String> java(Path jar, List<String> options, String... arguments) {
        List<String> line =
                new ArrayList<>(List.of(Tools.java().toString(), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        line.addAll(options);
        line.addAll(List.of("-jar", jar.toString()));
        line.addAll(List.of(arguments));
        return line;
    }

    Result finish() throws IOException, InterruptedException {
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
            return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }
}
