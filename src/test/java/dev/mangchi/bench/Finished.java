package dev.mangchi.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A whole process that ended well: its time, its peak resident size and its standard output. */
record Finished(double seconds, double megabytes, String out) {
    static Finished run(List<String> command, Path directory, Map<String, String> environment, String input)
            throws IOException, InterruptedException {
        Path files = Bench.newFolder();
        Path peak = files.resolve("peak");
        List<String> timed = new ArrayList<>(List.of("/usr/bin/time", "--format=%M", "--output=" + peak));
        timed.addAll(command);
        ProcessBuilder builder = new ProcessBuilder(timed)
                .directory(directory.toFile())
                .redirectInput(Files.writeString(files.resolve("in"), input).toFile())
                .redirectOutput(files.resolve("out").toFile())
                .redirectError(files.resolve("err").toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);

        long start = System.nanoTime();
        Process process = builder.start();
        if (!process.waitFor(2, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
        }
        int status = process.waitFor();
        double seconds = Sample.secondsSince(start);

        String out = Files.readString(files.resolve("out"));
        assertThat(status)
                .as("%s%n%s%s", command, out, Files.readString(files.resolve("err")))
                .isZero();
        return new Finished(seconds, megabytes(Files.readString(peak)), out);
    }

    /** Linux counts in units of 1,024 bytes; a megabyte is a million. */
    static double megabytes(String kibibytes) {
        return Long.parseLong(kibibytes.replaceAll("\\D", "")) * 1024 / 1e6;
    }
}
