package dev.mangchi.runner;

import dev.mangchi.loop.Context;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Transcript;
import dev.mangchi.store.VersionedJson;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One line from a worker to the service. With no part present, it says that the loop has returned. */
record FromWorker(@Nullable Ask ask, @Nullable Save save) {
    static final VersionedJson<FromWorker> FORMAT = new VersionedJson<>("The worker's message", 1, FromWorker.class);
    static final FromWorker DONE = new FromWorker(null, null);

    record Ask(int id, Request request) {}

    /** The context is sent once, when the loop has fitted it. */
    record Save(String state, @Nullable Context context, List<Transcript> transcripts) {}
}
