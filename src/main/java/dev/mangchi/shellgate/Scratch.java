package dev.mangchi.shellgate;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.mangchi.source.SourceFile;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A temporary folder and the processes that run in it. Both go when it is closed, and also on Ctrl-C. */
final class Scratch implements AutoCloseable {
    private static final String SHELL = "/bin/sh";

    private final Path folder;
    private final Path tree;
    private final Thread onShutdown = new Thread(this::discard, "gate-cleanup");
    private @Nullable Process process;
    private volatile boolean discarded;

    private Scratch(Path folder, Path tree) {
        this.folder = folder;
        this.tree = tree;
    }

    static Scratch create(Path root) throws IOException {
        Path folder = Files.createTempDirectory("mangchi-gate-").toRealPath();
        // Some tools take the project's name from its folder's. The name also goes into a shell line.
        String name = String.valueOf(root.getFileName()).replaceAll("[^\\p{L}\\p{N}._-]", "_");
        Scratch scratch = new Scratch(folder, Files.createDirectory(folder.resolve(name)));
        Runtime.getRuntime().addShutdownHook(scratch.onShutdown);
        return scratch;
    }

    Path tree() {
        return tree;
    }

    boolean isAt(Path path) {
        return folder.equals(path);
    }

    /** Puts the text at its path, never through a link that leaves the copy. */
    void place(SourceFile text) throws IOException {
        Path file = tree.resolve(text.path()).normalize();
        Path existing = file;
        while (!Files.exists(existing, NOFOLLOW_LINKS)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        if (!existing.toRealPath().startsWith(tree)) {
            throw new IOException(text.path() + " is outside the working tree; run mangchi where the file is");
        }
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        file.toFile().setWritable(true);
        Files.write(file, text.bytes());
    }

    /** Whether the text still stands at its path, which a formatter or a generator may have rewritten. */
    boolean holds(SourceFile text) throws IOException {
        Path file = tree.resolve(text.path());
        byte[] bytes = text.bytes();
        return Files.isRegularFile(file)
                && Files.size(file) == bytes.length
                && Arrays.equals(Files.readAllBytes(file), bytes);
    }

    /** In a session of its own where there is {@code setsid}, so that even orphans can be ended. */
    synchronized Process start(String command, Map<String, String> environment) throws IOException {
        List<String> line = new ArrayList<>();
        Stream.of("/usr/bin/setsid", "/bin/setsid")
                .filter(setsid -> Files.isExecutable(Path.of(setsid)))
                .findFirst()
                .ifPresent(line::add);
        line.addAll(List.of(SHELL, "-c", command));
        ProcessBuilder builder = new ProcessBuilder(line)
                .directory(tree.toFile())
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().putAll(environment);
        process = builder.start();
        return process;
    }

    /** Whether the program is shutting down, so that the command's end says nothing about the text. */
    boolean isDiscarded() {
        return discarded;
    }

    synchronized void endProcesses() {
        Process started = process;
        if (started == null) {
            return;
        }
        process = null;
        List<ProcessHandle> descendants = started.descendants().toList();
        started.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        try {
            new ProcessBuilder(SHELL, "-c", "kill -s KILL -- -" + started.pid())
                    .redirectError(Redirect.DISCARD)
                    .start()
                    .waitFor();
        } catch (IOException e) {
            // The command and its known descendants have been ended already.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException e) {
            // The program is shutting down, and the hook has run.
        }
    }

    private synchronized void discard() {
        discarded = true;
        endProcesses();
        delete(folder);
    }

    private static void delete(Path path) {
        try {
            if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
                path.toFile().setWritable(true);
                try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
                    entries.forEach(Scratch::delete);
                }
            }
            Files.deleteIfExists(path);
        } catch (IOException e) {
            // A file left in the temporary folder must not cost the verdict.
        }
    }
}
