package dev.mangchi.source;

import dev.mangchi.text.Plain;
import java.util.List;
import java.util.Optional;

/** The checks that a whole reply's edits must pass together. */
public final class EditGuards {
    private static final int LINES_AROUND_A_FLAW = 2;

    private EditGuards() {}

    /** Refuses broken syntax, placeholder comments, copied line numbers and newly added invisible characters. */
    public static void check(SourceFile before, SourceFile after, List<Edit> edits) throws InvalidEditException {
        for (Edit edit : edits) {
            LineNumbers.check(before, edit);
            Elisions.check(edit);
            Invisibles.check(before, edit);
        }
        if (after.shownText().isBlank()) {
            throw new InvalidEditException("The edits leave the file empty. Reject a finding that needs it deleted.");
        }
        Optional<Flaw> flaw = Parse.of(after).flatMap(Parse::flaw);
        if (flaw.isPresent() && Syntax.coverage(before) == Syntax.Coverage.CHECKED) {
            throw new InvalidEditException(explain(flaw.get(), before, after));
        }
        boolean parses = Syntax.coverage(after) == Syntax.Coverage.CHECKED;
        Optional<String> unbalanced = parses ? Optional.empty() : Brackets.newlyUnbalanced(before, after);
        if (unbalanced.isPresent()) {
            throw new InvalidEditException("The edits leave the file's `" + unbalanced.get()
                    + "` unbalanced. Close each one that they open, and keep each one that `old` quotes.");
        }
    }

    private static String explain(Flaw flaw, SourceFile before, SourceFile after) {
        // The parser may give up on a whole class; the edited line within it is the better clue.
        int clue = Diff.between(before, after).hunks().stream()
                .map(hunk -> hunk.afterStart() + 1)
                .filter(edited -> flaw.lines().distanceTo(new LineRange(edited, edited)) == 0)
                .findFirst()
                .orElse(flaw.lines().first());
        int line = Math.min(clue, after.lineCount());
        StringBuilder message = new StringBuilder(
                "The file parsed before these edits and no longer does: %s near line %d of the edited text."
                        .formatted(flaw.what(), line));
        message.append(
                " Check brackets, quotes and indentation, and keep to plain, established syntax. It would read:");
        int last = Math.min(after.lineCount(), line + LINES_AROUND_A_FLAW);
        for (int n = Math.max(1, line - LINES_AROUND_A_FLAW); n <= last; n++) {
            String text = after.shownLines().get(n - 1);
            String indent = text.substring(
                    0, Math.min(80, text.length() - text.stripLeading().length()));
            message.append('\n')
                    .append(n)
                    .append("| ")
                    .append(Plain.text(indent))
                    .append(Plain.line(text, 120));
        }
        return message.toString();
    }
}
