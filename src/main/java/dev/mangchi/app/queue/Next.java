package dev.mangchi.app.queue;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What becomes of a task after an attempt. */
public sealed interface Next {
    Next DONE = new Done();

    static Next at(Instant time) {
        return new Again(time, null);
    }

    /** It is removed. */
    record Done() implements Next {}

    /** It waits, holding no thread, until that time or until {@link Queue#announce} names the topic. */
    record Again(Instant time, @Nullable String topic) implements Next {}
}
