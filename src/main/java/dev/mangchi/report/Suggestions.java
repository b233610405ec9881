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

    /** The bundles that lie wholly in the diff. GitHub does not say what a suggestion does to other encodings. */
    static List<Bundle> thatFit(Refinement refinement, PullRequestDiff diff) {
        return refinement.original().isPlainUtf8() && refinement.updated().isPlainUtf8()
                ? new Suggestions(refinement, diff).bundles()
                : List.of();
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

    /** An insertion has no line of its own, so it borrows a neighbour; and a line takes only one suggestion. */
    private List<LineEdit> anchored() {
        List<LineEdit> anchored = new ArrayList<>();
        for (LineEdit edit : LineEdit.of(refinement)) {
            int at = edit.hunk().beforeStart();
            LineEdit next = edit;
            if (at == edit.hunk().beforeEnd()) {
                boolean above = at == before.lines().size() || (at > 0 && diff.holds(at, at));
                next = above ? edit.widened(1, 0) : edit.widened(0, 1);
            }
            int last = anchored.size() - 1;
            if (last >= 0 && anchored.get(last).hunk().beforeEnd() > next.hunk().beforeStart()) {
                anchored.set(last, anchored.get(last).through(next));
            } else {
                anchored.add(next);
            }
        }
        return anchored;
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
                && !after.lines().subList(hunk.afterStart(), hunk.afterEnd()).equals(List.of(""))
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
