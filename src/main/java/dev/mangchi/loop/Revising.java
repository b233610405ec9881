package dev.mangchi.loop;

import dev.mangchi.source.Admission;
import dev.mangchi.source.Diff;
import dev.mangchi.source.Edit;
import dev.mangchi.source.EditGuards;
import dev.mangchi.source.InvalidEditException;
import dev.mangchi.source.LineRange;
import dev.mangchi.source.Patch;
import dev.mangchi.source.SourceFile;
import dev.mangchi.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The edits of one reply, located in the text and checked, ready to apply together. */
record Revising(Refinement refinement, Revision revision, SourceFile after) {
    /** How near its locus an accepted finding's own edits must change a line. */
    private static final int REACH = 5;

    private static final int MOST_EDITS = 300;

    private record Located(String findingId, Edit edit, Span span, Patch patch) {}

    static Revising of(Refinement refinement, Map<String, List<Edit>> editsByFinding) throws InvalidReplyException {
        SourceFile before = refinement.updated();
        List<Located> located = locate(before, editsByFinding);
        Map<Patch, List<String>> askers = located.stream()
                .collect(Collectors.groupingBy(
                        Located::patch,
                        LinkedHashMap::new,
                        Collectors.mapping(Located::findingId, Collectors.toList())));
        Revision revision = new Revision(
                refinement.cursor().round(),
                askers.entrySet().stream()
                        .map(asked -> new Revision.Change(
                                asked.getValue().stream().distinct().toList(), asked.getKey()))
                        .toList());
        if (located.isEmpty()) {
            return new Revising(refinement, revision, before);
        }
        SourceFile after = before.patched(revision.patches());
        if (after.shownLines().stream().allMatch(String::isBlank) || after.bytes().length > Admission.MOST_BYTES) {
            throw new InvalidReplyException("The edits would leave the file empty, or larger than 2 MB.");
        }
        try {
            EditGuards.check(before, after, located.stream().map(Located::edit).toList());
        } catch (InvalidEditException e) {
            throw new InvalidReplyException(e.getMessage());
        }
        return new Revising(refinement, revision, after);
    }

    private static List<Located> locate(SourceFile file, Map<String, List<Edit>> editsByFinding)
            throws InvalidReplyException {
        if (editsByFinding.values().stream().mapToInt(List::size).sum() > MOST_EDITS) {
            throw new InvalidReplyException("The reply has more than " + MOST_EDITS + " edits.");
        }
        byte[] bytes = file.bytes();
        List<Located> located = new ArrayList<>();
        for (var asked : editsByFinding.entrySet()) {
            for (Edit edit : asked.getValue()) {
                Located next;
                try {
                    next = new Located(asked.getKey(), edit, file.spanOf(edit), file.locate(edit));
                } catch (InvalidEditException e) {
                    throw new InvalidReplyException("An edit for " + asked.getKey() + ": " + e.getMessage());
                }
                Patch patch = next.patch();
                if (!Arrays.equals(Arrays.copyOfRange(bytes, patch.start(), patch.end()), patch.replacement())) {
                    requireApart(next, located);
                    located.add(next);
                }
            }
        }
        return located;
    }

    private static void requireApart(Located next, List<Located> earlier) throws InvalidReplyException {
        for (Located other : earlier) {
            if (!next.patch().equals(other.patch())
                    && (next.span().overlaps(other.span()) || next.patch().overlaps(other.patch()))) {
                throw new InvalidReplyException("An edit for " + next.findingId() + " overlaps a different edit for "
                        + other.findingId() + ". Merge them into one, and give that same edit for each finding.");
            }
        }
    }

    /** The diff check. A finding from the gate has no locus, so any real change counts. */
    boolean changesLocusOf(Finding finding) {
        LineRange locus = finding.locus();
        return revision.changes().stream()
                .filter(change -> change.findingIds().contains(finding.id()))
                .flatMap(change -> refinement.updated().linesChangedBy(change.patch()).stream())
                .anyMatch(changed -> locus == null || changed.distanceTo(locus) <= REACH);
    }

    void applyTo(Draft draft) {
        if (revision.changes().isEmpty()) {
            return;
        }
        Diff diff = Diff.between(refinement.updated(), after);
        draft.findings.replaceAll(finding -> {
            LineRange locus = finding.locus();
            return locus == null ? finding : finding.at(diff.follow(locus));
        });
        draft.cautions.clear();
        draft.cautions.addAll(Cautions.after(refinement, after));
        draft.revisions.add(revision);
        draft.updated = after;
    }
}
