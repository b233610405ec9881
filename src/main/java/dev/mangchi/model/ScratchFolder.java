package dev.mangchi.model;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A private, empty folder for one call, so that a CLI finds no project to read. */
final class ScratchFolder implements AutoCloseable {
    private final Path path;
    private final Thread hook = new Thread(this::delete, "mangchi-model-sweeper");

    ScratchFolder() throws IOException {
        path = Files.createTempDirectory("mangchi-model");
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            delete();
            throw Interruptions.cancelled("a model");
        }
    }

    Path path() {
        return path;
    }

    @Override
    public void close() {
        delete();
        Interruptions.withdraw(hook);
    }

    private void delete() {
        try (Stream<Path> all = Files.walk(path)) {
            all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException | UncheckedIOException e) {
            // It holds none of the user's code, and is no reason to lose a paid reply.
        }
    }
}
