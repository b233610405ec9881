package dev.mangchi.app.queue;

/** This node was taken for dead, and its task has been given to another. */
final class LostTaskException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    LostTaskException() {
        super("This node no longer holds the task.");
    }
}
