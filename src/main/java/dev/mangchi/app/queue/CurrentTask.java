package dev.mangchi.app.queue;

import java.util.Optional;

/** Names the task that this thread is running, for the log. */
public final class CurrentTask {
    private static final ThreadLocal<String> NAME = new ThreadLocal<>();

    private CurrentTask() {}

    public static Optional<String> name() {
        return Optional.ofNullable(NAME.get());
    }

    /** Work that may throw one kind of checked exception. */
    @FunctionalInterface
    public interface Work<T, E extends Exception> {
        T get() throws E;
    }

    /** Also for a thread that helps the task's own. */
    public static <T, E extends Exception> T named(Kind kind, String id, Work<T, E> work) throws E {
        String before = NAME.get();
        NAME.set(kind.name() + " " + id);
        try {
            return work.get();
        } finally {
            NAME.set(before);
        }
    }
}
