package dev.mangchi.runner;

import dev.mangchi.store.VersionedJson;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** One end of the pipe between the service and a worker: a JSON object a line, of bounded length. */
final class JsonLines<I extends Record, O extends Record> {
    static final int MOST_BYTES = 16 * 1024 * 1024;

    private final InputStream in;
    private final VersionedJson<I> incoming;
    private final OutputStream out;
    private final VersionedJson<O> outgoing;

    JsonLines(InputStream in, VersionedJson<I> incoming, OutputStream out, VersionedJson<O> outgoing) {
        this.in = new BufferedInputStream(in);
        this.incoming = incoming;
        this.out = out;
        this.outgoing = outgoing;
    }

    /** Empty once the other end has gone. One thread reads. */
    Optional<I> read() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] chunk = new byte[8192];
        while (true) {
            in.mark(chunk.length);
            int count = in.read(chunk);
            if (count < 0) {
                return Optional.empty();
            }
            int end = 0;
            while (end < count && chunk[end] != '\n') {
                end++;
            }
            line.write(chunk, 0, end);
            if (line.size() > MOST_BYTES) {
                throw new BrokenRuleException("it sent a message of over 16 MB");
            }
            if (end < count) {
                in.reset();
                in.skipNBytes(end + 1L);
                return Optional.of(incoming.read(line.toByteArray()));
            }
        }
    }

    synchronized void write(O message) throws IOException {
        byte[] json = outgoing.write(message);
        for (int i = 0; i < json.length; i++) {
            // JSON escapes a line feed in a string, so a bare one is only layout.
            json[i] = json[i] == '\n' ? (byte) ' ' : json[i];
        }
        out.write(json);
        out.write('\n');
        out.flush();
    }
}
