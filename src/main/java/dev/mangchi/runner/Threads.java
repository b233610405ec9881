package dev.mangchi.runner;

import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

/** Threads that never keep the process alive. */
final class Threads {
    private Threads() {}

    /** A new thread for each task. */
    static Executor named(String name) {
        return task -> factory(name).newThread(task).start();
    }

    static ThreadFactory factory(String name) {
        return task -> {
            Thread thread = new Thread(task, "mangchi-worker-" + name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
