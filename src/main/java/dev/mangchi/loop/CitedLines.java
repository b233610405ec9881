package dev.mangchi.loop;

import dev.mangchi.source.Diff;
import dev.mangchi.source.LineRange;
import dev.mangchi.source.SourceFile;
import java.util.List;
import java.util.stream.Collectors;

/** Follows the lines that an argument cited through the edits made since. */
final class CitedLines {
    private final Refinement refinement;
    private final List<SourceFile> versions;

    record Citation(LineRange then, LineRange now) {}

    CitedLines(Refinement refinement) {
        this.refinement = refinement;
        versions = refinement.versions();
    }

    List<Citation> in(Turn turn) {
        SourceFile seen = versions.get(revisionsBefore(turn));
        Diff since = Diff.between(seen, refinement.updated());
        return new Evidence(seen, refinement)
                .citationsIn(turn.reason()).inFile().stream()
                        .map(lines -> new Citation(lines, since.follow(lines)))
                        .toList();
    }

    /** What to add to the turn's reason in a prompt; empty if its lines are where they were. */
    String note(Turn turn) {
        String moved = in(turn).stream()
                .filter(citation -> !citation.then().equals(citation.now()))
                .map(citation -> citation.then() + " is now " + citation.now())
                .distinct()
                .collect(Collectors.joining(", "));
        return moved.isEmpty() ? "" : " [Edits have moved the cited lines: " + moved + ".]";
    }

    /** The editor argues before its round's first edits are made, and the reviewer after. */
    private int revisionsBefore(Turn turn) {
        List<Revision> revisions = refinement.revisions();
        int earlier =
                (int) revisions.stream().filter(it -> it.round() < turn.round()).count();
        boolean edited = revisions.stream().anyMatch(it -> it.round() == turn.round());
        return turn.kind() == Turn.Kind.DISAGREE && edited ? earlier + 1 : earlier;
    }
}
