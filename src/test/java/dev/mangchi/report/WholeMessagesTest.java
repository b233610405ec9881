package dev.mangchi.report;

import static dev.mangchi.report.Stories.PUSHED;
import static dev.mangchi.report.Stories.READ;
import static dev.mangchi.report.Stories.REPORTS;
import static dev.mangchi.report.Stories.WHOLE_FILE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.loop.Refinement;
import dev.mangchi.model.Prices;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WholeMessagesTest {
    private static final TerminalFacts TERMINAL =
            new TerminalFacts(Commands.terminal("mangchi"), "docs/refinement/mangchi/shop-cart-py", false, "", false);

    @Test
    void reviewOfAGatedRefinement() {
        Expected.matches("review-gated.md", Expected.whole(REPORTS.review(Stories.repaired(), PUSHED, WHOLE_FILE)));
    }

    @Test
    void reviewOfADispute() {
        Expected.matches("review-dispute.md", Expected.whole(REPORTS.review(Stories.disputed(), PUSHED, WHOLE_FILE)));
    }

    @Test
    void reviewOfAForkWhoseDiffHoldsOnlyPartOfAFix() {
        PullRequestFacts fork = READ.fromFork(Stories.RECORD + "/updated.patch");

        Expected.matches(
                "review-fork.md", Expected.whole(REPORTS.review(Stories.converged(), fork, "@@ -7,9 +7,14 @@")));
    }

    @Test
    void reviewThatFoundNothing() {
        Expected.matches("review-nothing.md", Expected.whole(REPORTS.review(Stories.nothingFound(), READ, WHOLE_FILE)));
    }

    @Test
    void commitMessage() {
        Expected.matches("commit.txt", REPORTS.commitMessage(Stories.repaired()));
    }

    @Test
    void checkRun() {
        CheckReport check = REPORTS.checkRun(Stories.disputed(), PUSHED);

        Expected.matches(
                "check.md",
                check.title() + "\n\n" + check.summary() + "\n\n" + check.comment() + "\n\n" + check.annotations());
    }

    @Test
    void terminal() {
        Expected.matches(
                "terminal-gated.txt", TerminalReport.result(Stories.repaired(), Prices.from(Map.of()), TERMINAL));
        Expected.matches(
                "terminal-dispute.txt", TerminalReport.result(Stories.disputed(), Prices.from(Map.of()), TERMINAL));
        Expected.matches(
                "terminal-nothing.txt", TerminalReport.result(Stories.nothingFound(), Prices.from(Map.of()), TERMINAL));
    }

    @Test
    void trailOfAFinishedRefinement() {
        Map<String, byte[]> files = trail(Stories.repaired());

        assertThat(files).containsOnlyKeys("INDEX.md", "round-1.md", "round-2.md", "round-3.md", "CONVERGED.md");
        for (String name : List.of("INDEX.md", "round-2.md", "CONVERGED.md")) {
            Expected.matches("trail-" + name, new String(files.get(name), UTF_8));
        }
    }

    @Test
    void trailOfAnAbortExplainsItInTheIndex() {
        Map<String, byte[]> files = trail(Stories.disputed());

        assertThat(files).containsOnlyKeys("INDEX.md", "round-1.md", "round-2.md");
        Expected.matches("trail-aborted-INDEX.md", new String(files.get("INDEX.md"), UTF_8));
    }

    private static Map<String, byte[]> trail(Refinement refinement) {
        return Trail.files(refinement, Prices.from(Map.of()), TERMINAL.commands(), new LastPass(List.of()));
    }
}
