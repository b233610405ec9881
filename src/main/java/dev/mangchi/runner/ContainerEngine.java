package dev.mangchi.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.threads.Daemons;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@code podman} or {@code docker} program, run with only the variables that it needs and so with no key. */
record ContainerEngine(Path program, Map<String, String> environment) {
    private static final Pattern NEEDED =
            Pattern.compile("PATH|HOME|TMPDIR|XDG_\\w+|DBUS_SESSION_BUS_ADDRESS|CONTAINERS?_\\w+"
                    + "|DOCKER_(HOST|CONTEXT|CONFIG|CERT_PATH|TLS_VERIFY)");
    private static final int COMMAND_SECONDS = 60;

    /** Those on the PATH, Podman first. */
    static List<ContainerEngine> installed(Map<String, String> environment) {
        Map<String, String> needed = environment.entrySet().stream()
                .filter(variable -> NEEDED.matcher(variable.getKey()).matches())
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        return Stream.of("podman", "docker")
                .flatMap(name -> Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name))
                        .filter(path -> path.isAbsolute() && Files.isExecutable(path))
                        .limit(1))
                .map(program -> new ContainerEngine(program, needed))
                .toList();
    }

    String name() {
        return String.valueOf(program.getFileName());
    }

    ProcessBuilder command(List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(program.toString()));
        command.addAll(arguments);
        // Podman leaves a file named oom in its working folder when a container runs out of memory.
        ProcessBuilder builder = new ProcessBuilder(command).directory(new File(System.getProperty("java.io.tmpdir")));
        builder.environment().clear();
        builder.environment().putAll(environment);
        return builder;
    }

    /** What a short command printed; empty if it failed. It runs to its end even on an interrupted thread. */
    Optional<String> ask(String... arguments) {
        Process process;
        try {
            process = command(List.of(arguments))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            return Optional.empty();
        }
        CompletableFuture<String> output =
                CompletableFuture.supplyAsync(() -> textOf(process.getInputStream()), Daemons.named("worker-engine"));
        boolean ended = process.onExit()
                .thenApply(exited -> true)
                .completeOnTimeout(false, COMMAND_SECONDS, TimeUnit.SECONDS)
                .join();
        if (!ended) {
            process.destroyForcibly();
        }
        return ended && process.exitValue() == 0 ? Optional.of(output.join()) : Optional.empty();
    }

    /** The start of a stream, which is read to its end so that its writer never blocks. */
    static String textOf(InputStream stream) {
        try (stream) {
            String start = new String(stream.readNBytes(64 * 1024), UTF_8);
            stream.transferTo(OutputStream.nullOutputStream());
            return start;
        } catch (IOException e) {
            return "";
        }
    }
}
