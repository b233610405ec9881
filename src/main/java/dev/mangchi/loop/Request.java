package dev.mangchi.loop;

/**
 * One question to a model.
 *
 * @param schema the JSON Schema of a valid reply, in the subset that both vendors enforce
 * @param replyFile the name under which a valid reply is kept in the refinement's folder
 */
public record Request(Step step, int round, Axis axis, Prompt prompt, String schema, String replyFile) {}
