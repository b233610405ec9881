package dev.mangchi.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** Reads server-sent events in bounded memory. */
final class EventStream {
    /** The last event of a Responses stream repeats the whole reply, escaped. */
    private static final int LONGEST_EVENT = 4 * Limits.REPLY_SIZE;

    private final InputStream in;
    private final StringBuilder data = new StringBuilder();
    private final StringBuilder other = new StringBuilder();
    private boolean overflowed;
    private boolean sawEvent;

    EventStream(InputStream in) {
        this.in = new BufferedInputStream(in);
    }

    /** Returns once the answer has an ending, good or bad. */
    void readInto(Api api, Answer answer) throws IOException, HttpFailure {
        for (String event; (event = nextEvent()) != null; ) {
            if (event.equals("[DONE]")) {
                answer.end(answer.ending() == Answer.Ending.NOT_YET ? Answer.Ending.UNKNOWN : answer.ending());
                return;
            }
            JsonNode json = Json.parseOrMissing(event);
            if (!json.isObject()) {
                // Skipping it could leave a hole in the middle of an edit.
                throw new IOException("an event was not JSON");
            }
            if (api.read(json, answer) || answer.ending() == Answer.Ending.TOO_LONG) {
                break;
            }
        }
        if (overflowed) {
            answer.end(Answer.Ending.TOO_LONG);
        } else if (!sawEvent && !other.isEmpty()) {
            api.read(Json.parseOrMissing(other.toString()), answer);
            if (answer.ending() == Answer.Ending.NOT_YET) {
                throw new HttpFailure(Trouble.WRONG_ADDRESS, "the response is not in this API's format");
            }
        }
        if (answer.ending() == Answer.Ending.NOT_YET) {
            throw new IOException("the stream ended early");
        }
    }

    private @Nullable String nextEvent() throws IOException {
        data.setLength(0);
        for (String line; (line = nextLine()) != null; ) {
            if (line.startsWith("data:")) {
                sawEvent = true;
                data.append(line, "data:".length(), line.length()).append('\n');
            } else if (line.isEmpty() && !data.toString().isBlank()) {
                break;
            } else if (!sawEvent && !line.isEmpty() && !line.startsWith(":") && !line.startsWith("event:")) {
                other.append(line).append('\n');
            }
        }
        String event = data.toString().strip();
        return overflowed || event.isEmpty() ? null : event;
    }

    private @Nullable String nextLine() throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException();
        }
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next; (next = in.read()) != '\n'; ) {
            overflowed = line.size() + data.length() + other.length() > LONGEST_EVENT;
            if (overflowed || next < 0) {
                return overflowed || line.size() == 0 ? null : line.toString(UTF_8);
            }
            if (next != '\r') {
                line.write(next);
            }
        }
        return line.toString(UTF_8);
    }
}
