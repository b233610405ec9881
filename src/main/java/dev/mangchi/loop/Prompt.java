package dev.mangchi.loop;

/**
 * A prompt in the order in which it is sent. The first three parts stay the same from call to call while the file
 * does, so a back end marks them for its cache. The context and the file may be empty.
 */
public record Prompt(String instructions, String context, String file, String task) {
    /** All of it, for a back end that takes one text, and for the audit trail. */
    public String text() {
        return instructions + context + file + task;
    }
}
