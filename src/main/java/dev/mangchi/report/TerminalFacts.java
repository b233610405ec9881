package dev.mangchi.report;

/**
 * What only the command line knows about a result.
 *
 * @param folder the refinement's folder, as the user would type it
 * @param applied whether the original now has the change
 * @param note a sentence about that, such as a merge or a conflict; or empty
 */
public record TerminalFacts(Commands commands, String folder, boolean applied, String note, boolean colour) {}
