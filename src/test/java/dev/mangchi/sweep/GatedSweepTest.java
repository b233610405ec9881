package dev.mangchi.sweep;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.decisions;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Outcome;
import dev.mangchi.kit.github.Push;
import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GatedSweepTest extends Stage {
    private static final String GUARDED = "sum(values) / max(1, len(values))";

    private final List<Boolean> draftWhileWaiting = new ArrayList<>();

    @BeforeEach
    void gate() {
        open("cart");
        configure("defaults: --gate");
        whileWaiting = () -> draftWhileWaiting.add(pull("cart").isDraft());
    }

    private void ciWants(String text) {
        repo.ci()
                .workflow("ci.yml")
                .onPullRequest("main")
                .job(
                        "test",
                        checkout -> checkout.text("src/cart.py").contains(text)
                                ? Outcome.success()
                                : Outcome.failure("ZeroDivisionError in mean"));
    }

    @Test
    void itIsADraftUntilTheRepairedCommitPassesAndAgainWhenItIsReplaced() {
        ciWants(GUARDED);
        script = asked -> asked.step() == Step.EDIT && asked.prompt().contains("ZeroDivisionError")
                ? decisions(accept(
                        Pattern.compile("R\\d\\.gate#1")
                                .matcher(asked.prompt())
                                .results()
                                .findFirst()
                                .orElseThrow()
                                .group(),
                        Shop.FIX,
                        GUARDED))
                : Shop.answer(asked);

        sweep();

        assertThat(pull("cart").isDraft()).isFalse();
        assertThat(repo.text(pull("cart").head(), "src/cart.py")).contains(GUARDED);
        assertThat(pull("cart").reviews())
                .singleElement()
                .matches(review -> review.body().contains("Gate passed"));
        assertNextSweepDoesNothing();

        change("cart");
        sweep();
        assertThat(pull("cart").isDraft()).isFalse();
        assertThat(draftWhileWaiting).hasSizeGreaterThan(3).containsOnly(true);
    }

    @Test
    void withNoCiItStaysADraftAndIsNotPaidForAgain() {
        sweep();

        assertThat(pull("cart").isDraft()).isTrue();
        assertThat(pull("cart").reviews().get(0).body()).contains("Do not merge yet");
        assertThat(dashboard()).contains("### Needs attention", "gate_unavailable", "(draft)");
        assertNextSweepDoesNothing();
    }

    @Test
    void closingItDuringTheWaitEndsTheRefinement() {
        ciWants("what no fix gives");
        whileWaiting = () -> {
            if (pull("cart").isOpen()) {
                pull("cart").close("alice");
            }
        };

        sweep();

        assertThat(pull("cart").isOpen()).isFalse();
        assertThat(repo.pushes()).map(Push::branch).containsOnlyOnce(branch("cart"));
        assertThat(calls()).noneMatch(asked -> asked.prompt().contains("ZeroDivisionError"));
        sweep();
        assertThat(calls()).isEmpty();
        assertThat(repo.branches()).doesNotContainKey(branch("cart"));
    }

    @Test
    void aPushDuringTheWaitStaysAndTheReviewSaysSo() {
        ciWants(Shop.FIX);
        whileWaiting = () -> {
            repo.ci().awaitIdle();
            repo.commit("alice", branch("cart"), "Polish", Map.of("NEWS.md", "Means.\n"));
            whileWaiting = () -> {};
        };

        sweep();

        assertThat(repo.paths(branch("cart"))).contains("NEWS.md");
        assertThat(pull("cart").isDraft()).isTrue();
        assertThat(pull("cart").reviews().get(0).body()).contains("Someone else has pushed");
        assertNextSweepDoesNothing();
    }

    @Test
    void aCleanFileWaitsForNoChecksAndClaimsNoPass() {
        repo.commit("alice", "main", "Mend", Map.of("src/cart.py", Shop.sound("cart", 90)));

        sweep();

        assertThat(repo.pulls()).isEmpty();
        assertThat(outcomes.get(0).refinement().isFinished()).isTrue();
        assertThat(dashboard()).contains("no gate ran");
    }

    @Test
    void aWorkflowsOwnTokenNeedsAGateCommand() {
        repo.letActionsOpenPulls();
        becomeWorkflow();
        assertThat(sweep().message()).contains("`gate_command`");
        assertThat(calls()).isEmpty();

        host.commandGate = Optional.of((remote, commit, updated) -> GateResult.passed("`pytest` passed."));
        sweep();
        assertThat(pull("cart").isDraft()).isFalse();
        assertThat(pull("cart").reviews().get(0).body()).contains("`pytest` passed.");
    }
}
