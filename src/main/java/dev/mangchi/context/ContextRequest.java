package dev.mangchi.context;

import dev.mangchi.loop.Context;
import java.util.List;

/**
 * What to gather besides the file's tests and imports.
 *
 * @param guidance paths of guidance files; a bare name is also looked for in each folder above the file
 * @param ignore patterns, as in {@code .gitignore}, of files that are never shown
 * @param neighbours whether to add the files beside it, which the necessity axis needs
 * @param title the pull request's; empty without one
 * @param diff the pull request's diff of this file; empty without one
 */
public record ContextRequest(
        List<String> guidance, List<String> ignore, boolean neighbours, String title, String diff, int tokenBudget) {
    public static final List<String> DEFAULT_GUIDANCE = List.of("AGENTS.md", "CLAUDE.md");

    /** Outside a pull request, with the default guidance files and budget. */
    public static ContextRequest defaults(boolean neighbours) {
        return new ContextRequest(DEFAULT_GUIDANCE, List.of(), neighbours, "", "", Context.DEFAULT_TOKEN_BUDGET);
    }
}
