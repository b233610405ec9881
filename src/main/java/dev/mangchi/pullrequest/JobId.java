package dev.mangchi.pullrequest;

/**
 * Names the work that one command asked for on one file.
 *
 * @param id unique, at most 40 letters and digits, and the same whenever that command is answered again
 * @param repository {@code owner/name}
 */
public record JobId(String id, long installationId, String repository, int pullRequest, String path) {}
