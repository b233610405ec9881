package dev.mangchi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.mangchi.loop.Checkpoint;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Round;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.Transcript;
import dev.mangchi.store.RefinementFolder;
import dev.mangchi.store.StateJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Saves a refinement into its locked folder: what was paid for first, then the state, then what derives from it. */
final class FolderWriter implements Checkpoint {
    private static final String ARCHIVE = "earlier-";

    private final Folder folder;
    private final BiFunction<Refinement, List<Round>, Map<String, byte[]>> trail;
    private final Consumer<String> warn;
    private int roundOfTrail;

    FolderWriter(
            FolderLock lock, BiFunction<Refinement, List<Round>, Map<String, byte[]>> trail, Consumer<String> warn) {
        this.folder = lock.folder();
        this.trail = trail;
        this.warn = warn;
    }

    @Override
    public void save(Refinement refinement, List<Transcript> transcripts) {
        transcripts.forEach(
                transcript -> write(transcript.name(), transcript.text().getBytes(UTF_8)));
        keepHandEdit(refinement);
        RefinementFolder.files(refinement).forEach(this::write);
        int round = refinement.cursor().round();
        boolean ended = refinement.status() != Status.RUNNING;
        if (ended || refinement.awaitsGate() || round != roundOfTrail) {
            // A page tells how its findings end, so all are written again at the end; until then, only the new one.
            List<Round> due = refinement.rounds().stream()
                    .filter(past -> ended || past.n() >= roundOfTrail)
                    .toList();
            trail.apply(refinement, due).forEach(this::write);
            roundOfTrail = round;
        }
    }

    /** Makes room for a new refinement. The state goes first, so that a crash leaves none that lacks its files. */
    void archive() {
        try (Stream<Path> entries = Files.list(folder.path())) {
            List<Path> files = entries.filter(entry -> !Files.isDirectory(entry, NOFOLLOW_LINKS))
                    .sorted((a, b) -> Boolean.compare(b.endsWith(StateJson.NAME), a.endsWith(StateJson.NAME)))
                    .toList();
            if (files.isEmpty()) {
                return;
            }
            Path archive = Files.createDirectory(firstFree(n -> ARCHIVE + n));
            for (Path file : files) {
                Files.move(file, archive.resolve(file.getFileName()));
            }
            warn.accept("The files of the earlier refinement are now in " + folder + "/" + archive.getFileName() + ".");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void keepHandEdit(Refinement refinement) {
        if (!folder.isUpdatedHandEdited(refinement)) {
            return;
        }
        String name = RefinementFolder.updatedName(refinement.path());
        Path kept = firstFree(n -> "edited-" + n + "." + name);
        try {
            Files.move(folder.path().resolve(name), kept);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        warn.accept(name + " was edited outside mangchi. Those edits are not part of the refinement; they are kept in "
                + folder + "/" + kept.getFileName() + ".");
    }

    private Path firstFree(IntFunction<String> name) {
        int n = 1;
        while (Files.exists(folder.path().resolve(name.apply(n)), NOFOLLOW_LINKS)) {
            n++;
        }
        return folder.path().resolve(name.apply(n));
    }

    private void write(String name, byte[] bytes) {
        if (folder.bytes(name).filter(old -> Arrays.equals(old, bytes)).isPresent()) {
            return;
        }
        try {
            AtomicFile.write(folder.path().resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
