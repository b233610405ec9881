package dev.mangchi.loop;

/** One thing to ask a model, and what its reply does to the refinement. */
interface Question {
    Step step();

    Axis axis();

    /** The part of the prompt that holds the file; it may be empty. */
    String file();

    String task();

    /** Changes nothing unless the whole reply is valid. */
    Refinement answer(String reply) throws InvalidReplyException;
}
