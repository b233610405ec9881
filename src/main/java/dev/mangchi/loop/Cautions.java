package dev.mangchi.loop;

import dev.mangchi.source.LineRange;
import dev.mangchi.source.SourceFile;
import dev.mangchi.source.Syntax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Notices edits that pass every guard but that a person should still look at. */
final class Cautions {
    private Cautions() {}

    /** All cautions that hold once the refinement's text has become {@code after}. */
    static List<Caution> after(Refinement refinement, SourceFile after) {
        int round = refinement.cursor().round();
        List<Caution> cautions = new ArrayList<>();
        for (String signature : Syntax.publicDeclarationsLost(refinement.original(), after)) {
            cautions.add(refinement.cautions().stream()
                    .filter(known -> known.detail().equals(signature))
                    .findFirst()
                    .orElse(new Caution(round, Caution.Kind.PUBLIC_DECLARATION_CHANGED, signature)));
        }
        refinement.cautions().stream()
                .filter(known -> known.kind() == Caution.Kind.FIX_UNDONE)
                .forEach(cautions::add);
        undone(refinement, after).forEach(id -> cautions.add(new Caution(round, Caution.Kind.FIX_UNDONE, id)));
        return cautions;
    }

    /** A fix is undone when the lines that it replaced are back, between the same neighbours. */
    private static List<String> undone(Refinement refinement, SourceFile after) {
        List<SourceFile> versions = refinement.versions();
        List<String> now = squeezed(refinement.updated().shownLines());
        List<String> next = squeezed(after.shownLines());
        List<String> ids = new ArrayList<>();
        for (int i = 0; i < refinement.revisions().size(); i++) {
            SourceFile unfixed = versions.get(i);
            for (Revision.Change change : refinement.revisions().get(i).changes()) {
                if (unfixed.linesChangedBy(change.patch()).stream()
                        .map(lines -> withNeighbours(unfixed.shownLines(), lines))
                        .anyMatch(passage -> occurrences(passage, next) > occurrences(passage, now))) {
                    ids.addAll(change.findingIds());
                }
            }
        }
        return ids.stream().distinct().toList();
    }

    private static List<String> withNeighbours(List<String> lines, LineRange range) {
        List<String> above = squeezed(lines.subList(0, range.first() - 1));
        List<String> below = squeezed(lines.subList(range.last(), lines.size()));
        List<String> passage = new ArrayList<>(above.subList(Math.max(0, above.size() - 1), above.size()));
        passage.addAll(squeezed(lines.subList(range.first() - 1, range.last())));
        passage.addAll(below.subList(0, Math.min(1, below.size())));
        return passage;
    }

    private static int occurrences(List<String> passage, List<String> lines) {
        int count = 0;
        for (int from = 0; from < lines.size(); count++) {
            int at = Collections.indexOfSubList(lines.subList(from, lines.size()), passage);
            if (at < 0) {
                break;
            }
            from += at + 1;
        }
        return count;
    }

    private static List<String> squeezed(List<String> lines) {
        return lines.stream().map(String::strip).filter(line -> !line.isEmpty()).toList();
    }
}
