package dev.mangchi.report;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.edit;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.oneFix;
import static dev.mangchi.kit.models.Replies.pass;
import static dev.mangchi.kit.models.Replies.review;
import static dev.mangchi.report.Stories.PUSHED;
import static dev.mangchi.report.Stories.REPORTS;
import static dev.mangchi.report.Stories.WHOLE_FILE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.kit.models.ScriptedModel;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import dev.mangchi.source.SourceFile;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InlineCommentsTest {
    private static final String LONG =
            IntStream.rangeClosed(1, 100).mapToObj(n -> "v" + n + " = 0;\n").collect(Collectors.joining());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a=1~b=2~ | 1 | a=1   | z=0~a=1 | 1
            a=1~b=2~ | 2 | b=2   | b=2~c=3 | 2
            a=1~b=2  | 2 | b=2   | b=2~c=3 | 2
            a=1~b=2  | 2 | b=2   | b=3     | 2
            a=1~b=2~ | 1 | a=1~  | ''      | 1
            a=1~b=2~ | 2 | b=2~  | ''      | 2
            a=1~b=2~ | 2 | b=2   | b=````` | 2
            """)
    void editsAtTheEdgesOfAFileAreSuggestedExactly(String text, int line, String old, String replacement, int anchor) {
        Refinement refinement = fixed(
                Stories.file("a.cob", text.replace('~', '\n')),
                line,
                old.replace('~', '\n'),
                replacement.replace('~', '\n'));

        List<Review.Comment> suggestions = Suggested.in(REPORTS.review(refinement, PUSHED, WHOLE_FILE));

        assertThat(suggestions).extracting(Review.Comment::line).containsExactly(anchor);
        assertThat(Suggested.applied(refinement, suggestions)).isEqualTo(Suggested.text(refinement.updated()));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false, true", "UTF-8, true, false", "UTF-16LE, true, false", "windows-1252, false, false"})
    void otherEncodingsAndLineEndsGetAPlainComment(String charset, boolean bom, boolean crlf) {
        String text = (bom ? Character.toString(0xFEFF) : "")
                + "a = 'café crème'\nb = 2\n".replace("\n", crlf ? "\r\n" : "\n");

        assertOnlyAPlainComment(
                fixed(SourceFile.read("a.cob", text.getBytes(Charset.forName(charset))), 2, "b = 2", "b = 3"));
    }

    @Test
    void aLineThatCannotGoOutAsItIsGetsAPlainComment() {
        for (String rest : List.of(Hostile.TOKEN, Hostile.KEY, "<!-- mangchi:x -->", "\f")) {
            assertOnlyAPlainComment(fixed(Stories.file("a.cob", "a = 1\nb = 2 '" + rest + "'\n"), 2, "b = 2", "b = 3"));
        }
    }

    @Test
    void aFixThatALaterRoundRewroteIsOfferedOnlyWithAllOfThatRoundsFix() {
        Refinement refinement =
                Stories.run(Stories.file("a.cob", LONG), Options.DEFAULT, asked -> switch (asked.label()) {
                    case "review 1 correctness" ->
                        review(asked.axis(), issue("a.cob:10", "First."), issue("a.cob:20", "Apart."));
                    case "edit 1 correctness" ->
                        decisions(
                                accept("R1.correctness#1", "v10 = 0", "v10 = 1"),
                                accept("R1.correctness#2", "v20 = 0", "v20 = 1"));
                    case "review 2 security" -> review(asked.axis(), issue("a.cob:10", "Second."));
                    case "edit 2 security" ->
                        decisions(accept("R2.security#1", edit("v10 = 1", "v10 = 2"), edit("v90 = 0", "v90 = 2")));
                    default -> pass(asked.axis());
                });

        Review part = REPORTS.review(refinement, PUSHED, "@@ -1,30 +1,30 @@");
        Review all = REPORTS.review(refinement, PUSHED, "@@ -1,30 +1,30 @@\n+x\n@@ -90 +90 @@");

        assertThat(Suggested.in(part)).extracting(Review.Comment::line).containsExactly(20);
        assertThat(part.comments()).extracting(Review.Comment::line).containsExactly(10, 10, 20);
        assertThat(Suggested.applied(refinement, all.comments())).isEqualTo(Suggested.text(refinement.updated()));
        assertThat(all.comments().get(0).body().text()).contains("First.", "Second.", "with the suggestion on line 90");
        assertThat(part.body()).as("the body does not depend on the comments").isEqualTo(all.body());
    }

    @Test
    void aFixIsNotOfferedWithoutTheRepairThatMadeTheGatePass() {
        Review review = REPORTS.review(Stories.repaired(), PUSHED, "@@ -17,9 +17,9 @@");

        assertThat(Suggested.in(review)).isEmpty();
        assertThat(Suggested.in(REPORTS.review(Stories.converged(), PUSHED, "@@ -17,9 +17,9 @@")))
                .hasSize(1);
    }

    @Test
    void anEditThatMissedItsFindingIsNotCalledAFix() {
        Refinement refinement = Stories.run(
                Stories.file("a.cob", LONG),
                Options.DEFAULT,
                asked -> asked.round() > 1
                        ? ScriptedModel.UNAVAILABLE
                        : oneFix("a.cob:10", "v50 = 0", "v50 = 1").apply(asked));

        Review review = REPORTS.review(refinement, PUSHED, WHOLE_FILE);

        assertThat(review.comments())
                .singleElement()
                .satisfies(comment ->
                        assertThat(comment.body().text()).contains("still open", "did not fix it", "v50 = 1"));
        assertThat(REPORTS.commitMessage(refinement).text()).contains("(edited, but not fixed)");
    }

    @Test
    void theThirtyWorstFindingsGetComments() {
        Refinement refinement = Stories.run(Stories.file("a.cob", LONG), Options.DEFAULT, asked -> {
            int base = asked.round() * 40 - 40;
            IntStream numbers = IntStream.rangeClosed(1, 18);
            return switch (asked.step()) {
                case REVIEW ->
                    review(
                            asked.axis(),
                            numbers.mapToObj(n -> issue("a.cob:" + (base + 2 * n), "Zero.")
                                            .put("severity", base == 0 ? "LOW" : "HIGH"))
                                    .toArray(ObjectNode[]::new));
                default ->
                    decisions(numbers.mapToObj(n -> accept(
                                    "R" + asked.round() + "." + asked.axis() + "#" + n,
                                    "v" + (base + 2 * n) + " = 0",
                                    "w = " + n))
                            .toArray(ObjectNode[]::new));
            };
        });

        Review review = REPORTS.review(refinement, PUSHED, WHOLE_FILE);

        assertThat(review.comments())
                .hasSize(30)
                .filteredOn(comment -> comment.line() > 40)
                .hasSize(18);
        assertThat(review.body().text()).contains("And 28 more", "R1.correctness#18");
    }

    @Test
    void thereAreNoneWhereGitHubWouldRefuseThemOrNobodyNeedsThem() {
        Refinement converged = Stories.converged();

        assertThat(REPORTS.review(converged, PUSHED, null).comments()).isEmpty();
        assertThat(REPORTS.review(converged, PUSHED, "@@ -10,4 +9,0 @@").comments())
                .isEmpty();
        assertThat(REPORTS.review(converged, PUSHED.closed(), WHOLE_FILE).comments())
                .isEmpty();
        assertThat(REPORTS.review(converged, PUSHED.applied("a", ""), WHOLE_FILE)
                        .comments())
                .isEmpty();
    }

    @Test
    void onASweepsPullRequestTheyExplainTheUpdatedLines() {
        Review review = REPORTS.review(Stories.converged(), Stories.READ.asSweep(), "@@ -17,8 +19,8 @@");

        assertThat(Suggested.in(review)).isEmpty();
        assertThat(review.comments()).singleElement().satisfies(comment -> {
            assertThat(List.of(comment.startLine(), comment.line())).containsExactly(22, 23);
            assertThat(comment.body().text()).endsWith("The name is now a bound parameter.");
        });
    }

    private static Refinement fixed(SourceFile file, int line, String old, String replacement) {
        Refinement refinement = Stories.run(file, Options.DEFAULT, oneFix("a.cob:" + line, old, replacement));
        assertThat(refinement.hasChanges()).as(refinement.terminationDetail()).isTrue();
        return refinement;
    }

    private static void assertOnlyAPlainComment(Refinement refinement) {
        Review review = REPORTS.review(refinement, PUSHED, WHOLE_FILE);
        assertThat(Suggested.in(review)).isEmpty();
        assertThat(review.comments()).extracting(Review.Comment::line).containsExactly(2);
    }
}
