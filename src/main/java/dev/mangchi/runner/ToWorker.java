package dev.mangchi.runner;

import dev.mangchi.loop.Context;
import dev.mangchi.loop.Reply;
import dev.mangchi.store.VersionedJson;
import org.jspecify.annotations.Nullable;

/** One line from the service to a worker. Exactly one part is present. */
record ToWorker(
        @Nullable Start start,
        @Nullable Answer answer,
        @Nullable Saved saved) {
    static final VersionedJson<ToWorker> FORMAT = new VersionedJson<>("The service's message", 1, ToWorker.class);

    /** The first line: all that the worker ever learns. */
    record Start(
            String state, String originalBase64, Context context, Role reviewer, Role editor, boolean selfReview) {}

    record Role(String name, boolean concurrent) {}

    record Answer(int id, Reply reply, @Nullable String failure) {}

    /** The state is safe; and whether the loop should now halt. */
    record Saved(boolean stop, boolean pause) {}
}
