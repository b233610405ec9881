package dev.mangchi.app.queue;

/**
 * One thing to do. A kind has at most one task with a given id.
 *
 * @param installation whose turn it uses; 0 for the service's own chores
 */
public record Task(Kind kind, String id, long installation, String data) {}
