package dev.mangchi.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Refinement;
import dev.mangchi.source.Hunk;
import dev.mangchi.source.LineRange;
import dev.mangchi.source.SourceFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the parts of a change that GitHub's suggestions can express exactly. */
final class Suggestions {
    /** Lines of the original, and what replaces them. */
    record Suggestion(LineRange anchor, List<String> lines, Set<String> findingIds) {}

    /** Suggestions that are right only if all of them are taken. */
    record Bundle(Set<String> findingIds, List<Suggestion> suggestions) {}

    private record Tangle(Set<String> findingIds, List<LineEdit> edits) {}

    private static final int NEARBY = 3;

    private final Refinement refinement;
    private final PullRequestDiff diff;
    private final Text before;
    private final Text after;

    private Suggestions(Refinement refinement, PullRequestDiff diff) {
        this.refinement = refinement;
        this.diff = diff;
        this.before = Text.of(refinement.original());
        this.after = Text.of(refinement.updated());
    }

    /** The bundles that lie wholly in the diff.  */
    static List<Bundle> thatFit(Refinement refinement, PullRequestDiff diff) {
        return takesSuggestions(refinement.original()) && takesSuggestions(refinement.updated())
                ? new Suggestions(refinement, diff).bundles()
                : List.of();
    }

    /** GitHub does not say what a suggestion does to CRLF, a BOM or another encoding. */
    private static boolean takesSuggestions(SourceFile file) {
        String text = new String(file.bytes(), UTF_8);
        return file.isPlainUtf8() && !text.isEmpty() && text.charAt(0) != 0xFEFF && text.indexOf('\r') < 0;
    }

    private List<Bundle> bundles() {
        return tangles(anchored()).stream()
                .filter(tangle ->
                        !tangle.edits().isEmpty() && tangle.edits().stream().allMatch(this::fits))
                .map(tangle -> new Bundle(
                        tangle.findingIds(),
                        tangle.edits().stream()
                                .sorted(Comparator.comparingInt(
                                        edit -> edit.hunk().beforeStart()))
                                .map(this::suggestion)
                                .toList()))
                .toList();
    }

    /**
     * An insertion has no line of its own, and one empty line might be taken for none, so both borrow a neighbour.
     * A line takes only one suggestion, so edits that then overlap are joined.
     */
    private List<LineEdit> anchored() {
        List<LineEdit> anchored = new ArrayList<>();
        for (LineEdit edit : LineEdit.of(refinement)) {
            add(anchored, edit.hunk().beforeStart() == edit.hunk().beforeEnd() ? withNeighbour(edit) : edit);
        }
        List<LineEdit> unambiguous = new ArrayList<>();
        anchored.forEach(edit -> add(unambiguous, isOneEmptyLine(edit.hunk()) ? withNeighbour(edit) : edit));
        return gathered(unambiguous);
    }

    /** Nearby edits for the same findings read better as one suggestion. */
    private List<LineEdit> gathered(List<LineEdit> edits) {
        List<LineEdit> gathered = new ArrayList<>();
        for (LineEdit next : edits) {
            int last = gathered.size() - 1;
            if (last >= 0
                    && gathered.get(last).findingIds().equals(next.findingIds())
                    && next.hunk().beforeStart() - gathered.get(last).hunk().beforeEnd() <= NEARBY
                    && fits(gathered.get(last).through(next))) {
                gathered.set(last, gathered.get(last).through(next));
            } else {
                gathered.add(next);
            }
        }
        return gathered;
    }

    private LineEdit withNeighbour(LineEdit edit) {
        int above = edit.hunk().beforeStart();
        boolean hasBelow = edit.hunk().beforeEnd() < before.lines().size();
        if (above > 0 && (!hasBelow || diff.holds(above, above))) {
            return edit.widened(1, 0);
        }
        return hasBelow ? edit.widened(0, 1) : edit;
    }

    private static void add(List<LineEdit> edits, LineEdit next) {
        int last = edits.size() - 1;
        if (last >= 0 && edits.get(last).hunk().beforeEnd() > next.hunk().beforeStart()) {
            edits.set(last, edits.get(last).through(next));
        } else {
            edits.add(next);
        }
    }

    private boolean isOneEmptyLine(Hunk hunk) {
        return hunk.afterEnd() == hunk.afterStart() + 1
                && after.lines().get(hunk.afterStart()).isEmpty();
    }

    /** A repair after the gate failed is tied to every edit before it: without it they are known to fail. */
    private List<Tangle> tangles(List<LineEdit> edits) {
        List<Tangle> tangles = new ArrayList<>();
        edits.forEach(edit -> tie(tangles, edit.findingIds(), List.of(edit)));
        Set<String> soFar = new HashSet<>();
        refinement.revisions().forEach(revision -> {
            List<String> ids = revision.changes().stream()
                    .flatMap(change -> change.findingIds().stream())
                    .toList();
            soFar.addAll(ids);
            if (ids.stream().flatMap(id -> refinement.finding(id).stream()).anyMatch(Finding::isFromGate)) {
                tie(tangles, soFar, List.of());
            }
        });
        return tangles;
    }

    private static void tie(List<Tangle> tangles, Set<String> findingIds, List<LineEdit> edits) {
        Tangle joined = new Tangle(new HashSet<>(findingIds), new ArrayList<>(edits));
        List<Tangle> touched = tangles.stream()
                .filter(tangle -> !Collections.disjoint(tangle.findingIds(), findingIds))
                .toList();
        for (Tangle tangle : touched) {
            joined.findingIds().addAll(tangle.findingIds());
            joined.edits().addAll(tangle.edits());
        }
        tangles.removeAll(touched);
        tangles.add(joined);
    }

    /** A suggestion cannot add or remove the final newline, nor tell one empty line from none. */
    private boolean fits(LineEdit edit) {
        Hunk hunk = edit.hunk();
        boolean atEnd = hunk.beforeEnd() == before.lines().size()
                || hunk.afterEnd() == after.lines().size();
        return diff.holds(hunk.beforeStart() + 1, hunk.beforeEnd())
                && !(atEnd && before.endsInNewline() != after.endsInNewline())
                && !isOneEmptyLine(hunk)
                && before.isShownAsItIs(hunk.beforeStart(), hunk.beforeEnd())
                && after.isShownAsItIs(hunk.afterStart(), hunk.afterEnd());
    }

    private Suggestion suggestion(LineEdit edit) {
        Hunk hunk = edit.hunk();
        return new Suggestion(
                new LineRange(hunk.beforeStart() + 1, hunk.beforeEnd()),
                after.lines().subList(hunk.afterStart(), hunk.afterEnd()),
                edit.findingIds());
    }

    private record Text(List<String> lines, List<String> shown, boolean endsInNewline) {
        static Text of(SourceFile file) {
            String text = new String(file.bytes(), UTF_8);
            return new Text(text.lines().toList(), file.shownLines(), text.endsWith("\n"));
        }

        /** False where a secret is masked. */
        boolean isShownAsItIs(int start, int end) {
            return end <= shown.size() && lines.subList(start, end).equals(shown.subList(start, end));
        }
    }
}
