package dev.mangchi.loop;

/** Follows a running loop, and may halt it. */
public interface Observer {
    Observer NONE = new Observer() {};

    /** A model is about to be asked. */
    default void asking(int round, Axis axis, Step step) {}

    default void warn(String warning) {}

    /** Polled between steps. True ends the refinement with {@code user_stop}. */
    default boolean stopRequested() {
        return false;
    }

    /** Polled between steps. True makes the loop return still running, to be run again later, as at a shutdown. */
    default boolean pauseRequested() {
        return false;
    }
}
