package dev.mangchi.app.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Variables;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;

/** The folder for the SQLite database and the saved credentials. Only its owner may look inside. */
public record DataFolder(Path path) {
    static DataFolder of(Variables variables) {
        String home = variables.text("HOME").orElseGet(() -> System.getProperty("user.home"));
        Path path = variables
                .text("MANGCHI_DATA_DIR")
                .map(folder -> folder.startsWith("~/") ? Path.of(home, folder.substring(2)) : Path.of(folder))
                .or(() -> variables.text("XDG_DATA_HOME").map(shared -> Path.of(shared, "mangchi")))
                .orElseGet(() -> Path.of(home, ".local", "share", "mangchi"));
        return new DataFolder(path.toAbsolutePath().normalize());
    }

    /** Throws {@code RefusalException} unless the folder is then there and writable. */
    public void create() {
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path, mode("rwx------"));
            }
            Files.delete(Files.createTempFile(path, "probe", null));
        } catch (IOException e) {
            throw new RefusalException(
                    "Cannot write to the data folder " + path
                            + "; set MANGCHI_DATA_DIR to a folder that this user can write to.",
                    e);
        }
    }

    /** Replaces the file whole. At no moment can another user read it. */
    void writeSecret(Path file, String content) throws IOException {
        Path draft = Files.createTempFile(path, "secret", null, mode("rw-------"));
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            ByteBuffer bytes = UTF_8.encode(content);
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
            channel.force(true);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private FileAttribute<?>[] mode(String permissions) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
                }
                : new FileAttribute<?>[0];
    }
}
