package dev.mangchi.kit.github;

import java.util.List;

/**
 * A commit as a test reads it.
 *
 * @param changed the paths that differ from the first parent
 * @param signed whether GitHub signed it
 */
public record Commit(
        String sha,
        List<String> parents,
        String message,
        String author,
        String email,
        List<String> changed,
        boolean signed) {}
