package dev.mangchi.github;

/**
 * A file in a pull request's diff.
 *
 * @param patch its hunks; empty for a binary file or a large diff
 */
public record ChangedFile(String path, boolean removed, String patch) {}
