package dev.mangchi.loop;

/** Text in, text out. */
public interface Model {
    /** For people and the price table, such as {@code openai:gpt-6.1-sol}. It holds no secret and no arguments. */
    String name();

    Reply ask(Request request) throws ModelUnavailableException;

    /** Whether two threads may ask at once, so that the loop can overlap a verification with the next review. */
    default boolean answersConcurrently() {
        return false;
    }
}
