package dev.mangchi.runner;

import java.io.InputStream;
import java.io.OutputStream;

/** A running worker, wherever it is. */
interface WorkerProcess extends AutoCloseable {
    InputStream output();

    OutputStream input();

    /** Once its output has ended too early: a sentence with the cause and the cure. */
    String whyItDied();

    /** Ends it, and leaves nothing of it behind. */
    @Override
    void close();
}
