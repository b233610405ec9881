package dev.mangchi.app.queue;

/** Does the tasks of one kind. A task may be run again after a failure or a kill at any point. */
public interface Handler {
    Kind kind();

    /** An exception means another attempt later, as {@link Retries} decides. */
    Next run(Attempt attempt);

    /** No attempt is left. Tells whoever waits; the cause is a sentence for them. */
    Next giveUp(Attempt attempt, String cause);
}
