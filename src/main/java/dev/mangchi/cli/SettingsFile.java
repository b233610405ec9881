package dev.mangchi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.mangchi.loop.Refinement;
import dev.mangchi.store.GitFolder;
import dev.mangchi.store.VersionedJson;
import dev.mangchi.text.Hashes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.util.FS;

/**
 * Keeps {@link Settings}, which name programs to run, so that only this user's own are ever believed. A seal beside
 * them records their file's inode and change time, which no clone, archive or copy can reproduce.
 */
final class SettingsFile {
    private static final VersionedJson<Settings> FORMAT =
            new VersionedJson<>(Folder.LOCAL + "/settings.json", 1, Settings.class);
    private static final String SEAL = Folder.LOCAL + "/seal";

    private final Folder folder;
    private final Path file;

    SettingsFile(FolderLock lock) {
        folder = lock.folder();
        file = folder.path().resolve(FORMAT.name());
    }

    void write(Settings settings) {
        if (!hasUnixFiles()) {
            return;
        }
        try {
            byte[] json = FORMAT.write(settings);
            AtomicFile.write(
                    file,
                    json,
                    own -> Files.setPosixFilePermissions(own, PosixFilePermissions.fromString("rw-------")));
            AtomicFile.write(folder.path().resolve(SEAL), seal(json));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Empty unless this user's mangchi wrote them, here, for this refinement's file. */
    Optional<Settings> read(Refinement refinement) {
        return foreignOrOwn()
                .filter(this::isOwn)
                .map(json -> folder.naming(() -> FORMAT.read(json)))
                .filter(settings -> settings.path().equals(refinement.path()));
    }

    /** Whether there are settings at all, believed or not. */
    boolean exists() {
        return Files.exists(file, NOFOLLOW_LINKS);
    }

    private Optional<byte[]> foreignOrOwn() {
        return hasUnixFiles() && exists() && isOwnedByThisUser() ? folder.bytes(FORMAT.name()) : Optional.empty();
    }

    private boolean isOwn(byte[] json) {
        try {
            return Arrays.equals(folder.bytes(SEAL).orElse(new byte[0]), seal(json)) && !isTracked();
        } catch (IOException e) {
            return false;
        }
    }

    private byte[] seal(byte[] json) throws IOException {
        Map<String, Object> identity = Files.readAttributes(file, "unix:ino,ctime", NOFOLLOW_LINKS);
        return Hashes.sha256(
                        file + "\n" + identity.get("ino") + "\n" + identity.get("ctime") + "\n" + Hashes.sha256(json))
                .getBytes(UTF_8);
    }

    private boolean isOwnedByThisUser() {
        try {
            Path probe = Files.createTempFile(folder.path().resolve(Folder.LOCAL), "owner", null);
            try {
                return Files.getOwner(probe).equals(Files.getOwner(file, NOFOLLOW_LINKS));
            } finally {
                Files.delete(probe);
            }
        } catch (IOException e) {
            return false;
        }
    }

    private boolean isTracked() {
        Path root = folder.workspace().root();
        try {
            Optional<GitFolder> git = GitFolder.of(root);
            return git.isPresent()
                    && DirCache.read(git.get().own().resolve("index").toFile(), FS.DETECTED)
                                    .findEntry(root.relativize(file).toString())
                            >= 0;
        } catch (IOException e) {
            // An index in a form that JGit lacks, such as a sparse one. The seal has shown that Git did not write it.
            return false;
        }
    }

    private boolean hasUnixFiles() {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix");
    }
}
