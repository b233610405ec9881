package dev.mangchi.app.database;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Keeps a second service off a SQLite file, so that a service that starts may take back every unfinished task. */
final class SoleUse implements AutoCloseable {
    private final FileChannel lockFile;

    private SoleUse(FileChannel lockFile) {
        this.lockFile = lockFile;
    }

    static SoleUse of(Path database) {
        try {
            FileChannel channel = FileChannel.open(Path.of(database + ".lock"), CREATE, WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                throw new RefusalException("Another mangchi serve is using " + database
                        + "; stop it, or give both nodes one PostgreSQL database in MANGCHI_DATABASE_URL.");
            }
            return new SoleUse(channel);
        } catch (IOException e) {
            throw new RefusalException(
                    "Cannot write beside " + database + "; create its folder and let this user write there.", e);
        }
    }

    @Override
    public void close() {
        try {
            lockFile.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
