package dev.mangchi.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.util.FileUtils;

/**
 * A commit's files in a temporary folder, for a gate command to run in. It has no {@code .git}, so no token; submodules
 * are empty folders and LFS files are pointers. Closing it deletes it.
 */
public final class ScratchCheckout implements AutoCloseable {
    private static final int FILES_PER_FETCH = 2000;
    private static final int MOST_FILE_BYTES = 100 << 20;

    private final Path root;

    private ScratchCheckout(Path root) {
        this.root = root;
    }

    /** In a new folder under {@code parent}. A fork's code is never laid out to be run. */
    public static ScratchCheckout of(Remote remote, OwnCommit commit, Path parent) {
        try {
            var checkout = new ScratchCheckout(Files.createTempDirectory(parent, "mangchi-"));
            try {
                checkout.fill(remote.at(commit.sha()));
                return checkout;
            } catch (IOException | RuntimeException e) {
                checkout.close();
                throw e;
            }
        } catch (IOException | InvalidPathException e) {
            throw new RefusalException(
                    "The repository's files could not be laid out for the gate (" + Plain.line(e.toString(), 300)
                            + "). Check the free space, and that the locale is UTF-8.",
                    e);
        }
    }

    public Path root() {
        return root;
    }

    @Override
    public void close() {
        try {
            FileUtils.delete(root.toFile(), FileUtils.RECURSIVE | FileUtils.SKIP_MISSING | FileUtils.IGNORE_ERRORS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void fill(Snapshot snapshot) throws IOException {
        // Every folder is made before any link, so that nothing is written through one.
        List<Entry> entries = snapshot.under("");
        for (Entry entry : entries) {
            Path place = place(entry);
            Files.createDirectories(
                    entry.kind() == Entry.Kind.SUBMODULE
                            ? place
                            : place.resolve("..").normalize());
        }
        List<Entry> blobs = entries.stream()
                .filter(entry -> entry.kind() != Entry.Kind.SUBMODULE)
                .sorted(Comparator.comparing(Entry::kind))
                .toList();
        for (int from = 0; from < blobs.size(); from += FILES_PER_FETCH) {
            List<Entry> batch = blobs.subList(from, Math.min(blobs.size(), from + FILES_PER_FETCH));
            Map<String, byte[]> contents = snapshot.contents(batch, MOST_FILE_BYTES);
            for (Entry entry : batch) {
                byte[] bytes = contents.get(entry.path());
                if (bytes == null) {
                    throw new RefusalException(
                            "`" + entry.path() + "` is over 100 MB, too large to lay out for the gate.");
                }
                write(entry, bytes);
            }
        }
    }

    private void write(Entry entry, byte[] bytes) throws IOException {
        Path place = place(entry);
        if (entry.kind() == Entry.Kind.SYMLINK) {
            Files.createSymbolicLink(place, Path.of(new String(bytes, UTF_8)));
            return;
        }
        Files.write(place, bytes, StandardOpenOption.CREATE_NEW);
        if (entry.kind() == Entry.Kind.EXECUTABLE && !place.toFile().setExecutable(true, false)) {
            throw new IOException("Cannot make executable: " + entry.path());
        }
    }

    private Path place(Entry entry) {
        Path place = root.resolve(entry.path());
        if (!place.normalize().startsWith(root.normalize())
                || Arrays.stream(entry.path().split("/"))
                        .anyMatch(name -> name.equals("..") || name.equalsIgnoreCase(".git"))) {
            throw new RefusalException("The commit holds a path that Git itself would not check out: `"
                    + Plain.line(entry.path(), 200) + "`. Remove it.");
        }
        return place;
    }
}
