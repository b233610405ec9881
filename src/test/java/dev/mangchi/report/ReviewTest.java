package dev.mangchi.report;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.review;
import static dev.mangchi.report.Stories.CART;
import static dev.mangchi.report.Stories.GATED;
import static dev.mangchi.report.Stories.PUSHED;
import static dev.mangchi.report.Stories.READ;
import static dev.mangchi.report.Stories.REPORTS;
import static dev.mangchi.report.Stories.WHOLE_FILE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.kit.models.ScriptedModel;
import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Step;
import dev.mangchi.loop.Transitions;
import dev.mangchi.model.Prices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.junit.jupiter.api.Test;

class ReviewTest {
    private static final TerminalFacts TERMINAL =
            new TerminalFacts(Commands.terminal("mangchi"), "f", false, "", false);

    @Test
    void aGateThatPassedAnEarlierTextIsNoPass() {
        Refinement running = Stories.run(CART, Options.DEFAULT.withGate(true), Stories::cooperative, Stories.GREEN);
        Refinement stopped = Transitions.stop(running);

        assertThat(top(stopped, PUSHED))
                .contains("**Not gated**", "only on an earlier text", "Not ready to take")
                .doesNotContain("Gate passed", "/mangchi apply");
        assertThat(StatusLine.of(stopped))
                .isEqualTo("Stopped after 2 rounds: 2 fixed, 1 dismissed, nothing open; not gated");
        assertThat(REPORTS.progress(running, "").title().text())
                .isEqualTo("Round 2 of at most 5: waiting for the gate");
        assertThat(REPORTS.progress(running, "").comment().text())
                .contains("`shop/cart.py`", "`/mangchi --stop shop-cart-py`", "| 2 | security |");
    }

    @Test
    void aChangeThatTheGateHasNotPassedIsNotOneClickAway() {
        Refinement silent =
                Stories.run(CART, GATED, Stories::cooperative, GateResult.unavailable("No CI ran; add a trigger."));
        Refinement red = Stories.repairRefused();

        assertThat(top(silent, PUSHED))
                .contains("**Gate gave no verdict**. No CI ran")
                .containsOnlyOnce("add a trigger");
        assertThat(top(Transitions.stop(red), PUSHED)).contains("**Gate failed**");
        for (Refinement held : List.of(silent, red)) {
            assertThat(Suggested.in(REPORTS.review(held, PUSHED, WHOLE_FILE))).isEmpty();
            assertThat(REPORTS.checkRun(held, PUSHED).buttons()).doesNotContain(CheckReport.Button.APPLY);
        }
    }

    @Test
    void saysWhatBecameOfThePullRequest() {
        Refinement gated = Stories.repaired();
        String commit = Hostile.REPOSITORY + "/commit/77aa11b";

        assertThat(top(gated, PUSHED.applied("77aa11b", commit)))
                .contains("**Applied** to this branch as [`77aa11b`](" + commit + ")")
                .doesNotContain("To take");
        assertThat(body(gated, PUSHED.headMovedTo("0123456789").notApplied("It conflicts with the new head")))
                .contains("**Not applied.** It conflicts with the new head.")
                .contains("to `0123456`. mangchi read `4f2a9c1`, and the gate saw the change on that head only.");
        assertThat(top(gated, PUSHED.closed()))
                .contains("This pull request closed")
                .doesNotContain("/mangchi");
        assertThat(top(gated, READ.asSweep())).contains("merge this pull request");
        assertThat(top(gated, READ.withNote("`slow` already fails on *this* head")))
                .contains("No commit was pushed", "`slow` already fails on \\*this\\* head.");
    }

    @Test
    void theCheckRunIsGreenOnlyWhenNothingIsLeftToDo() {
        Refinement converged = Stories.converged();

        assertThat(REPORTS.checkRun(Stories.nothingFound(), READ).conclusion())
                .isEqualTo(CheckReport.Conclusion.SUCCESS);
        assertThat(REPORTS.checkRun(converged, PUSHED.applied("a", "")).conclusion())
                .isEqualTo(CheckReport.Conclusion.SUCCESS);
        assertThat(REPORTS.checkRun(converged, PUSHED).conclusion()).isEqualTo(CheckReport.Conclusion.NEUTRAL);
        assertThat(REPORTS.checkRun(converged, PUSHED).buttons()).containsExactly(CheckReport.Button.APPLY);
        assertThat(REPORTS.checkRun(converged, READ.fromFork("")).buttons()).isEmpty();
        assertThat(REPORTS.checkRun(Stories.disputed(), PUSHED.closed()).buttons())
                .isEmpty();
        assertThat(CheckReport.Button.values()).allSatisfy(button -> {
            assertThat(List.of(button.label(), button.identifier())).allMatch(text -> text.length() <= 20);
            assertThat(button.description()).hasSizeLessThanOrEqualTo(40);
        });
    }

    @Test
    void selfReviewIsMarkedInEveryReport() {
        Refinement own =
                Stories.run(CART, Options.DEFAULT, Models.selfReviewing(new ScriptedModel(Stories::cooperative)));

        List<String> reports = everyReport(own);
        REPORTS.review(own, PUSHED, WHOLE_FILE)
                .comments()
                .forEach(comment -> reports.add(comment.body().text()));

        assertThat(reports).allSatisfy(report -> assertThat(report).containsIgnoringCase("self-review"));
        assertThat(top(own, PUSHED)).startsWith("### mangchi (self-review)");
        assertThat(body(own, PUSHED))
                .contains("| both roles |", "no price known")
                .doesNotContain("$");
    }

    @Test
    void saysWhatWasNotCheckedAndWhatToLookAt() {
        Refinement renamed =
                Stories.run(CART, Options.DEFAULT, Replies.oneFix("cart.py:10", "def average(", "def mean("));
        Options unverified = new Options(Options.DEFAULT.axes(), false, false, 1, false, false);
        Refinement odd = Stories.run(Stories.file("a.cob", "DISPLAY 1.\n"), unverified, Replies.alwaysPass());

        assertThat(top(renamed, PUSHED)).containsPattern("Look before merging.*public declaration `[^`]*average");
        assertThat(REPORTS.commitMessage(renamed).text()).contains("public declaration");
        assertThat(body(odd, READ))
                .contains("No syntax check: there is no parser", "did not check the editor's rejections");
    }

    @Test
    void aRationaleOf200KbInKoreanIsCutToFit() {
        String korean = "빈 장바구니에서는 0으로 나누는 오류가 납니다. ".repeat(60);
        Refinement refinement = Stories.run(CART, Options.DEFAULT, asked -> {
            IntStream numbers = IntStream.rangeClosed(1, 14);
            return switch (asked.step()) {
                case REVIEW ->
                    review(
                            asked.axis(),
                            numbers.mapToObj(n -> issue("cart.py:" + n, n + korean))
                                    .toArray(ObjectNode[]::new));
                case EDIT ->
                    decisions(numbers.mapToObj(n ->
                                    Replies.reject(Replies.id(asked.round(), asked.axis(), n), korean + " cart.py:1"))
                            .toArray(ObjectNode[]::new));
                case VERIFY ->
                    Replies.verifications(
                            numbers.mapToObj(n -> Replies.agree(Replies.id(asked.round(), asked.axis(), n)))
                                    .toArray(ObjectNode[]::new));
            };
        });

        Outgoing body = REPORTS.review(refinement, READ, null).body();

        assertThat(REPORTS.trail(refinement).get("CONVERGED.md").length).isGreaterThan(200_000);
        assertThat(body.bytes()).isBetween(30_000, LastPass.MOST_BYTES);
        assertThat(body.text())
                .contains(
                        "</details>\n\n**Cut to fit GitHub's size limit.** The whole rationale is in [the record]("
                                + Stories.RECORD + ")",
                        "Not reviewed");
        assertThat(body.text().substring(0, body.text().indexOf("**Cut"))).endsWith("covers it.\n\n</details>\n\n");
        new Rendered(body).assertInert(Hostile.REPOSITORY);
    }

    @Provide
    Arbitrary<String> hostile() {
        return Hostile.texts();
    }

    @Property(seed = "21", tries = 60)
    void whatModelsAndRepositoriesSayCannotChangeTheLayout(@ForAll("hostile") String said) {
        Refinement plain = told("x", "shop/cart.py");
        Refinement hostile = told("x" + said, "@a/[b](c) `d` <e>/cart.py");

        Review review = REPORTS.review(hostile, PUSHED.withCommit("1", "a#1+@b,[c]", Hostile.REPOSITORY), WHOLE_FILE);

        Rendered body = new Rendered(review.body());
        Rendered expected = new Rendered(body(plain, PUSHED));
        body.assertInert(Hostile.REPOSITORY);
        assertThat(body.all(Heading.class)).hasSameSizeAs(expected.all(Heading.class));
        assertThat(body.all(HtmlBlock.class)).hasSameSizeAs(expected.all(HtmlBlock.class));
        review.comments().forEach(comment -> new Rendered(comment.body()).assertInert(Hostile.REPOSITORY));
        assertThat(Suggested.applied(hostile, Suggested.in(review))).isEqualTo(Suggested.text(hostile.updated()));
        REPORTS.trail(hostile).values().forEach(page -> new Rendered(new String(page, UTF_8)).assertInert("round-"));
        assertThat(review.body() + " " + REPORTS.commitMessage(hostile)).doesNotContain(Hostile.KEY, Hostile.TOKEN);
        assertThat(TerminalReport.result(hostile, Prices.from(Map.of()), TERMINAL))
                .doesNotContain(Hostile.TOKEN, "##[")
                .doesNotContainPattern("(?m)^\\s*::(error|add-mask)::|[\\p{Cc}&&[^\\n\\t]]");
    }

    @Test
    void colourAddsNothingButColour() {
        Refinement disputed = Stories.disputed();
        String coloured = TerminalReport.result(
                disputed, Prices.from(Map.of()), new TerminalFacts(TERMINAL.commands(), "f", false, "", true));

        assertThat(coloured).contains(Ink.GREEN.on("+    if not items:"));
        assertThat(coloured.replaceAll("\\e\\[\\d+m", ""))
                .isEqualTo(TerminalReport.result(disputed, Prices.from(Map.of()), TERMINAL));
    }

    @Test
    void aChangeThatWasAppliedIsNotOfferedAgain() {
        TerminalFacts applied = new TerminalFacts(TERMINAL.commands(), "f", true, "", false);

        assertThat(TerminalReport.result(Stories.converged(), Prices.from(Map.of()), applied))
                .endsWith("\nshop/cart.py now has the change.\n");
    }

    private static Refinement told(String said, String path) {
        return Stories.run(
                Stories.file(path, Suggested.text(CART)),
                GATED,
                asked -> asked.is(Step.REVIEW, 1)
                        ? review(asked.axis(), issue("cart.py:3", said).put("proposed_fix", said))
                        : asked.is(Step.EDIT, 1)
                                ? decisions(
                                        accept("R1.correctness#1", "0.2", "0.25  # @someone ``` </details> [skip ci]")
                                                .put("reason", said))
                                : Replies.pass(asked.axis()),
                GateResult.passed(said));
    }

    private static List<String> everyReport(Refinement refinement) {
        CheckReport check = REPORTS.checkRun(refinement, PUSHED);
        List<String> reports = new ArrayList<>(List.of(
                body(refinement, PUSHED),
                check.title().text(),
                check.summary().text(),
                check.comment().text(),
                REPORTS.progress(refinement, "").title().text(),
                REPORTS.commitMessage(refinement).text(),
                Sarif.of(List.of(refinement), "1", new LastPass(List.of())),
                TerminalReport.result(refinement, Prices.from(Map.of()), TERMINAL)));
        REPORTS.trail(refinement).values().forEach(page -> reports.add(new String(page, UTF_8)));
        return reports;
    }

    private static String body(Refinement refinement, PullRequestFacts facts) {
        return REPORTS.review(refinement, facts, null).body().text();
    }

    private static String top(Refinement refinement, PullRequestFacts facts) {
        return String.join("\n", body(refinement, facts).lines().limit(5).toList());
    }
}
