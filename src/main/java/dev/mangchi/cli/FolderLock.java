package dev.mangchi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** The right to change a refinement's folder. The system takes it back when its process ends, however that happens. */
final class FolderLock implements AutoCloseable {
    private static final String LOCK = Folder.LOCAL + "/lock";
    private static final String STOP = Folder.LOCAL + "/stop";
    private static final Duration POLL = Duration.ofMillis(50);

    /** Long enough to outlast another process's {@link #isHeld}. */
    static final Duration MOMENT = Duration.ofMillis(200);

    private final Folder folder;
    private final FileChannel channel;

    private FolderLock(Folder folder, FileChannel channel) {
        this.folder = folder;
        this.channel = channel;
    }

    /** Makes the folder if need be. Refuses one that cannot be written or that another process is working in. */
    static FolderLock take(Folder folder) {
        FolderLock lock = await(folder, MOMENT)
                .orElseThrow(() -> new RefusalException("Another process is running " + folder.slug()
                        + "; wait for it, or end it with 'mangchi --stop " + folder.slug() + "'."));
        lock.clearStopRequest();
        return lock;
    }

    static Optional<FolderLock> await(Folder folder, Duration patience) {
        try {
            prepare(folder);
            FileChannel channel = FileChannel.open(folder.path().resolve(LOCK), CREATE, WRITE, NOFOLLOW_LINKS);
            for (long polls = patience.dividedBy(POLL); polls >= 0; polls--) {
                if (tryLock(channel, false)) {
                    return Optional.of(new FolderLock(folder, channel));
                }
                LockSupport.parkNanos(POLL.toNanos());
            }
            channel.close();
            return Optional.empty();
        } catch (IOException e) {
            throw new RefusalException(
                    folder + " cannot be written (" + Faults.describe(e) + "); make it a writable folder.", e);
        }
    }

    static boolean isHeld(Folder folder) {
        Path file = folder.path().resolve(LOCK);
        if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(file, READ, NOFOLLOW_LINKS)) {
            return !tryLock(channel, true);
        } catch (IOException e) {
            return false;
        }
    }

    /** Asks whoever holds the lock to stop. */
    static void requestStop(Folder folder) {
        try {
            AtomicFile.write(folder.path().resolve(STOP), new byte[0]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Folder folder() {
        return folder;
    }

    boolean isStopRequested() {
        return Files.exists(folder.path().resolve(STOP), NOFOLLOW_LINKS);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void clearStopRequest() {
        try {
            Files.deleteIfExists(folder.path().resolve(STOP));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Makes the folder's part that is hidden from Git. */
    static void prepare(Folder folder) throws IOException {
        Path local = folder.path().resolve(Folder.LOCAL);
        Path real = Workspace.real(local);
        if (!folder.workspace().contains(local) || Target.isGitData(real) || Files.isSymbolicLink(local)) {
            throw new RefusalException(folder + " leads elsewhere through a symbolic link, and mangchi writes only"
                    + " inside the repository; replace the link with a folder.");
        }
        Files.createDirectories(real);
        if (!Files.isWritable(folder.path())) {
            throw new AccessDeniedException(folder.path().toString());
        }
        if (!Files.exists(local.resolve(".gitignore"))) {
            AtomicFile.write(local.resolve(".gitignore"), "*\n".getBytes(UTF_8));
        }
    }

    private static boolean tryLock(FileChannel channel, boolean shared) throws IOException {
        try {
            return channel.tryLock(0, Long.MAX_VALUE, shared) != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }
}
