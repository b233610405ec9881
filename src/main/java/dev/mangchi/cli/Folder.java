package dev.mangchi.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.mangchi.loop.Refinement;
import dev.mangchi.store.DamagedFileException;
import dev.mangchi.store.RefinementFolder;
import dev.mangchi.store.StateJson;
import dev.mangchi.store.VersionedJson;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** One refinement's folder on disk, for reading. It may have come with a clone, so no link in it is followed. */
record Folder(Workspace workspace, Path path) {
    /** The subfolder, hidden from Git, for what belongs to this machine alone. */
    static final String LOCAL = ".local";

    String slug() {
        return String.valueOf(path.getFileName());
    }

    boolean hasState() {
        return Files.exists(path.resolve(StateJson.NAME), NOFOLLOW_LINKS);
    }

    Refinement read() {
        return naming(() -> RefinementFolder.read(this::bytes));
    }

    String refinedPath() {
        return naming(() -> StateJson.path(bytes(StateJson.NAME).orElse(new byte[0])));
    }

    boolean isUnfinished() {
        return hasState() && !naming(() -> RefinementFolder.isFinished(this::bytes));
    }

    /** Whether {@code updated.*} holds a text that mangchi never wrote there. A crash may leave an earlier one. */
    boolean isUpdatedHandEdited(Refinement refinement) {
        return bytes(RefinementFolder.updatedName(refinement.path()))
                .filter(found -> !Arrays.equals(found, refinement.updated().bytes()))
                .filter(found ->
                        refinement.versions().stream().noneMatch(version -> Arrays.equals(found, version.bytes())))
                .isPresent();
    }

    Optional<byte[]> bytes(String name) {
        Path file = path.resolve(name);
        if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
            return Optional.of(in.readNBytes(VersionedJson.MOST_BYTES + 1));
        } catch (IOException e) {
            throw new RefusalException(
                    name + " cannot be read (" + Faults.describe(e) + "); check its permissions.", e);
        }
    }

    /** Puts the folder before the file's name that a refusal such as {@link DamagedFileException} starts with. */
    <T> T naming(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (RefusalException e) {
            throw new RefusalException(this + "/" + e.getMessage(), e);
        }
    }

    @Override
    public String toString() {
        return Plain.line(workspace.root().relativize(path).toString());
    }
}
