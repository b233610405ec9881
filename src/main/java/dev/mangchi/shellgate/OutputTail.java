package dev.mangchi.shellgate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.threads.Daemons;
import java.io.IOException;
import java.io.InputStream;

/** Drains a stream on a thread of its own and keeps only its end. */
final class OutputTail {
    static final int MOST_BYTES = 64 * 1024;
    private static final int LAST_WORDS_MILLIS = 5_000;

    private final byte[] kept = new byte[2 * MOST_BYTES];
    private final Thread reader;
    private int length;

    private OutputTail(InputStream stream) {
        reader = Daemons.factory("gate-output").newThread(() -> drain(stream));
    }

    static OutputTail follow(InputStream stream) {
        OutputTail tail = new OutputTail(stream);
        tail.reader.start();
        return tail;
    }

    /** Waits only briefly for the stream's end, since a daemon that the command left may hold it open. */
    String text() throws InterruptedException {
        reader.join(LAST_WORDS_MILLIS);
        synchronized (this) {
            int start = Math.max(0, length - MOST_BYTES);
            return new String(kept, start, length - start, UTF_8);
        }
    }

    private void drain(InputStream stream) {
        byte[] chunk = new byte[8192];
        try (stream) {
            for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
                append(chunk, count);
            }
        } catch (IOException e) {
            // Ending the process closes the stream; what came before is kept.
        }
    }

    private synchronized void append(byte[] chunk, int count) {
        if (length + count > kept.length) {
            System.arraycopy(kept, length - MOST_BYTES, kept, 0, MOST_BYTES);
            length = MOST_BYTES;
        }
        System.arraycopy(chunk, 0, kept, length, count);
        length += count;
    }
}
