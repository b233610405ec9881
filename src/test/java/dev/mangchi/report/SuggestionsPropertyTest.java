package dev.mangchi.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.models.ScriptedModel;
import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Context;
import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Level;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Revision;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.model.Prices;
import dev.mangchi.source.LineRange;
import dev.mangchi.source.Patch;
import dev.mangchi.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** The edits here are arbitrary bytes, wilder than any that the loop's guards would let through. */
class SuggestionsPropertyTest {
    private static final List<String> LINES = List.of("a", "b", "}", "", "  x = 1", "```", "`````", "@x #1", "\ty ");
    private static final List<String> NEW = List.of("", "\n", "z", "a\n", "\nb", "}\n}\n", "한\n", "````\n", "a");

    private final PullRequestReports reports = new PullRequestReports(Prices.from(Map.of()), new LastPass(List.of()));

    @Property(seed = "11", tries = 600)
    void anchorsLieInHunksAndSuggestionsAreAllOrNothingForAFinding(@ForAll Random random) {
        Refinement refinement = edited(random);
        List<LineRange> hunks = hunks(random, refinement.original().lineCount());

        Review review = review(refinement, hunks);

        assertThat(review.comments())
                .hasSizeLessThanOrEqualTo(30)
                .allSatisfy(comment -> assertThat(hunks)
                        .anyMatch(hunk -> hunk.first() <= comment.startLine()
                                && comment.startLine() <= comment.line()
                                && comment.line() <= hunk.last()));
        List<Review.Comment> offered = Suggested.in(review);
        List<Review.Comment> whole = Suggested.in(review(refinement, everyLine(refinement)));
        boolean someButNotAll = !offered.isEmpty() && offered.size() < whole.size();
        Statistics.label("part")
                .collect(someButNotAll)
                .coverage(c -> c.check(true).percentage(p -> p > 5));
        for (Finding finding : refinement.findings()) {
            if (offered.stream().anyMatch(comment -> comment.body().text().contains("`" + finding.id() + "`"))) {
                LineEdit.of(refinement).stream()
                        .filter(edit -> edit.findingIds().contains(finding.id()))
                        .forEach(edit -> assertThat(offered)
                                .anyMatch(comment ->
                                        comment.startLine() - 1 <= edit.hunk().beforeStart()
                                                && edit.hunk().beforeEnd() <= comment.line()));
            }
        }
    }

    @Property(seed = "12", tries = 1200)
    void whenAllFitTheSuggestionsGiveTheUpdatedFile(@ForAll Random random) {
        Refinement refinement = edited(random);

        List<Review.Comment> offered = Suggested.in(review(refinement, everyLine(refinement)));

        boolean expressible = expressible(refinement);
        Statistics.label("fit").collect(expressible).coverage(c -> c.check(true).percentage(p -> p > 70));
        if (expressible) {
            assertThat(Suggested.applied(refinement, offered)).isEqualTo(Suggested.text(refinement.updated()));
        }
    }

    private static boolean expressible(Refinement refinement) {
        String after = Suggested.text(refinement.updated());
        return !after.isEmpty()
                && Suggested.text(refinement.original()).endsWith("\n") == after.endsWith("\n")
                && !after.equals("\n");
    }

    private Review review(Refinement refinement, List<LineRange> hunks) {
        String patch = hunks.stream()
                .map(hunk -> "@@ -1,2 +" + hunk.first() + "," + (hunk.last() - hunk.first() + 1)
                        + " @@ heading\n @@ -1 +1,99 @@\n")
                .collect(Collectors.joining());
        return reports.review(refinement, PullRequestFacts.on("abc", ""), patch);
    }

    private static List<LineRange> everyLine(Refinement refinement) {
        return List.of(new LineRange(1, refinement.original().lineCount()));
    }

    private static List<LineRange> hunks(Random random, int lines) {
        List<LineRange> hunks = new ArrayList<>();
        for (int first = 1 + random.nextInt(4); first <= lines; ) {
            int last = Math.min(lines, first + random.nextInt(12));
            hunks.add(new LineRange(first, last));
            first = last + 1 + random.nextInt(6);
        }
        return hunks;
    }

    private static Refinement edited(Random random) {
        String text = IntStream.range(0, random.nextInt(25))
                        .mapToObj(i -> pick(random, LINES) + "\n")
                        .collect(Collectors.joining())
                + (random.nextBoolean() ? "end" : "end\n");
        SourceFile original = SourceFile.read("a.c", text.getBytes(UTF_8));
        SourceFile updated = original;
        List<Finding> findings = new ArrayList<>();
        List<Revision> revisions = new ArrayList<>();
        for (int round = 1, rounds = 1 + random.nextInt(3); round <= rounds; round++) {
            List<Revision.Change> changes = new ArrayList<>();
            String now = Suggested.text(updated);
            for (int at = random.nextInt(20); at <= now.length() && changes.size() < 5; at += 1 + random.nextInt(40)) {
                int end = Math.min(now.length(), at + random.nextInt(8));
                if (changes.isEmpty() || random.nextInt(3) > 0) {
                    findings.add(finding(round, findings.size() + 1, 1 + random.nextInt(original.lineCount())));
                }
                List<String> ids = findings
                        .subList(Math.max(0, findings.size() - (random.nextInt(6) == 0 ? 2 : 1)), findings.size())
                        .stream()
                        .map(Finding::id)
                        .toList();
                changes.add(new Revision.Change(
                        ids,
                        Patch.of(
                                offset(now, at),
                                offset(now, end),
                                pick(random, NEW).getBytes(UTF_8))));
                at = end;
            }
            revisions.add(new Revision(round, changes));
            updated = updated.patched(revisions.get(round - 1).patches());
        }
        Refinement start = Refinement.start(
                "a-c",
                original,
                Context.NONE,
                Options.DEFAULT,
                ScriptedModel.inOrder().models());
        return new Refinement(
                "a-c",
                "a.c",
                Status.CLOSED,
                TerminationReason.ROUND_CAP,
                "",
                "r",
                "e",
                false,
                Options.DEFAULT,
                0,
                List.of(),
                findings,
                revisions,
                List.of(),
                List.of(),
                List.of(),
                null,
                start.cursor(),
                Context.NONE,
                original,
                updated);
    }

    private static Finding finding(int round, int number, int line) {
        LineRange locus = new LineRange(line, line);
        return new Finding(
                "R" + round + ".design#" + number,
                round,
                Axis.DESIGN,
                Finding.State.FIXED,
                Level.LOW,
                Level.LOW,
                locus,
                locus,
                "Bad.",
                "",
                List.of());
    }

    private static int offset(String text, int index) {
        return text.substring(0, index).getBytes(UTF_8).length;
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
