package dev.mangchi.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.concurrent.ThreadLocalRandom;

/** Writes after which a file is either the old one or the new one, whatever happens meanwhile. */
final class AtomicFile {
    private AtomicFile() {}

    /** A symbolic link at that name is replaced, not followed. */
    static void write(Path file, byte[] bytes) throws IOException {
        write(file, bytes, temporary -> {});
    }

    /** For an existing file, whose mode, owner and group stay. */
    static void replace(Path file, byte[] bytes) throws IOException {
        write(file, bytes, temporary -> copyOwnership(file, temporary));
    }

    /** The preparation is done on the empty file, so that a mode holds before there is anything to read. */
    static void write(Path file, byte[] bytes, Preparation preparation) throws IOException {
        Path temporary = file.resolveSibling(
                ".mangchi-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            try (FileChannel channel = FileChannel.open(temporary, CREATE_NEW, WRITE)) {
                preparation.apply(temporary);
                ByteBuffer rest = ByteBuffer.wrap(bytes);
                while (rest.hasRemaining()) {
                    channel.write(rest);
                }
                channel.force(false);
            }
            Files.move(temporary, file, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private static void copyOwnership(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view == null) {
            return;
        }
        PosixFileAttributes wanted = Files.readAttributes(from, PosixFileAttributes.class);
        try {
            view.setGroup(wanted.group());
            view.setOwner(wanted.owner());
        } catch (IOException e) {
            // Only root may give a file away; for others it becomes theirs, as when an editor saves it.
        }
        view.setPermissions(wanted.permissions());
    }

    @FunctionalInterface
    interface Preparation {
        void apply(Path temporary) throws IOException;
    }
}
