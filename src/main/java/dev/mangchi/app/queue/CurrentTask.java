package dev.mangchi.app.queue;

import java.util.Optional;
import java.util.function.Supplier;

/** Names the task that this thread is running, for the log. */
public final class CurrentTask {
    private static final ThreadLocal<String> NAME = new ThreadLocal<>();

    private CurrentTask() {}

    public static Optional<String> name() {
        return Optional.ofNullable(NAME.get());
    }

    static <T> T named(String name, Supplier<T> work) {
        NAME.set(name);
        try {
            return work.get();
        } finally {
            NAME.remove();
        }
    }
}
