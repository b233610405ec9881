package dev.mangchi.report;

import static dev.mangchi.report.Stories.CART;
import static dev.mangchi.report.Stories.PUSHED;
import static dev.mangchi.report.Stories.REPORTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.comment.Command;
import dev.mangchi.comment.CommandLines;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.loop.Context;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.loop.Transitions;
import dev.mangchi.model.Prices;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AbortsTest {
    private static final Commands SHELL = Commands.terminal("./mangchi");

    static Stream<TerminationReason> aborts() {
        return Arrays.stream(TerminationReason.values()).filter(reason -> reason.status() == Status.ABORTED);
    }

    @ParameterizedTest
    @MethodSource("aborts")
    void everyReportNamesTheCauseAndTheCommandThatResumes(TerminationReason reason) {
        Refinement fresh = Refinement.start(
                "shop-cart-py", CART, Context.NONE, Options.DEFAULT, Stories.models(Replies.alwaysPass()));
        Refinement aborted = Transitions.abort(fresh, reason, "The cause, told to @someone");
        String resume =
                "mangchi --continue shop-cart-py" + (reason == TerminationReason.ROUND_BUDGET ? " --force-round" : "");

        String review = REPORTS.review(aborted, Stories.READ, null).body().text();
        String index = new String(
                Trail.files(aborted, Prices.from(Map.of()), SHELL, new LastPass(List.of()))
                        .get("INDEX.md"),
                UTF_8);
        String terminal =
                TerminalReport.result(aborted, Prices.from(Map.of()), new TerminalFacts(SHELL, "f", false, "", false));

        assertThat(String.join("\n", review.lines().limit(5).toList()))
                .contains(
                        "Aborted",
                        reason.toString(),
                        "nothing reviewed",
                        "The cause, told to `@someone`.",
                        "`/" + resume + "`");
        assertThat(index).contains(reason.toString(), "The cause", "`./" + resume + "`");
        assertThat(terminal).contains(reason.toString(), "The cause", "\n  ./" + resume + "\n");
        assertThat(REPORTS.checkRun(aborted, Stories.READ).buttons()).containsExactly(CheckReport.Button.CONTINUE);
        assertThat(CommandLines.in(review))
                .as("the bot does not command itself")
                .isEmpty();
    }

    @Test
    void theCommandInADisputesReviewSettlesIt() {
        Refinement disputed = Stories.disputed();

        Refinement settled = Stories.resume(follow(disputed, "--dismiss"), Stories.models(Stories::stubborn));

        assertThat(settled.status()).isEqualTo(Status.CONVERGED);
        String body = REPORTS.review(settled, PUSHED, null).body().text();
        assertThat(body.substring(0, body.indexOf("<details>")))
                .contains("Editor rejected", "Reviewer disagreed", "A person dismissed it")
                .doesNotContain("--continue");
    }

    @Test
    void theCommandAfterARefusedRepairHasItMade() {
        Refinement refused = Stories.repairRefused();
        assertThat(refused.terminationReason()).isEqualTo(TerminationReason.GATE_FAILED);

        Refinement repaired =
                Stories.resume(follow(refused, "--accept"), Stories.models(Stories::cooperative), Stories.GREEN);

        assertThat(repaired.terminationReason()).isEqualTo(TerminationReason.GATE_PASSED);
    }

    @Test
    void aShellGetsItsArgumentsQuoted() {
        assertThat(SHELL.line("--dismiss", "R1.design#2", "it's $HOME", "src/한글.py"))
                .isEqualTo("./mangchi --dismiss 'R1.design#2' 'it'\\''s $HOME' src/한글.py");
    }

    /** Copies the command with that flag out of the rendered review, and gives it to the comment parser. */
    private static Refinement follow(Refinement aborted, String flag) {
        String line = new Rendered(REPORTS.review(aborted, PUSHED, null).body())
                .all(Code.class).stream()
                        .map(Code::getLiteral)
                        .filter(code -> code.contains(flag))
                        .findFirst()
                        .orElseThrow();
        return Transitions.resume(
                aborted, Command.parse(CommandLines.in(line).get(0)).flags().rulings());
    }
}
