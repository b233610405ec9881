package dev.mangchi.loop;

import static dev.mangchi.kit.models.Replies.pass;
import static dev.mangchi.loop.Axis.CORRECTNESS;
import static dev.mangchi.loop.Axis.DESIGN;
import static dev.mangchi.loop.Axis.PERFORMANCE;
import static dev.mangchi.loop.Axis.READABILITY;
import static dev.mangchi.loop.Axis.SECURITY;
import static dev.mangchi.loop.TerminationReason.CONTEXT_WINDOW;
import static dev.mangchi.loop.TerminationReason.INVALID_REPLY;
import static dev.mangchi.loop.TerminationReason.MODEL_UNAVAILABLE;
import static dev.mangchi.loop.TerminationReason.ROUND_BUDGET;
import static dev.mangchi.loop.TerminationReason.TOKEN_BUDGET;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.models.ScriptedModel;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class AbortsTest {
    private final Rig rig = new Rig();

    private static void assertAborted(Refinement refinement, TerminationReason reason, String detail) {
        assertThat(refinement.terminationReason()).isEqualTo(reason);
        assertThat(refinement.status()).isEqualTo(Status.ABORTED);
        assertThat(refinement.terminationDetail()).contains(detail);
    }

    private void costs(Function<Request, Usage> usage) {
        rig.models = Models.of(
                new Model() {
                    @Override
                    public String name() {
                        return "costly";
                    }

                    @Override
                    public Reply ask(Request request) throws ModelUnavailableException {
                        return new Reply(rig.model.ask(request).text(), usage.apply(request));
                    }
                },
                rig.model);
    }

    @Test
    void anInvalidReplyGetsOneRetryAndAllOfItIsKept() {
        Refinement aborted = rig.on(Step.REVIEW, 1, "Looks fine!", "Really.").run();
        assertAborted(aborted, INVALID_REPLY, "holds no JSON or YAML object");
        assertThat(rig.prompt(Step.REVIEW, 1)).contains("Your last reply to this task was refused");
        assertThat(rig.transcripts)
                .containsEntry("round-1.codex.invalid-1.txt", "Looks fine!")
                .containsEntry("round-1.codex.invalid-2.txt", "Really.");
        assertThat(aborted.calls()).hasSize(2);

        assertThat(rig.resume(aborted, Rulings.NONE).status()).isEqualTo(Status.CONVERGED);
        assertThat(rig.transcripts)
                .containsEntry("round-1.codex.txt", pass(CORRECTNESS))
                .containsEntry("round-1.prompt.txt", rig.prompt(Step.REVIEW, 1));
    }

    @Test
    void anUnavailableModelIsNeverAPassAndResumesAtItsStep() {
        Refinement aborted = rig.on(Step.EDIT, 1, ScriptedModel.UNAVAILABLE)
                .fixes(1, CORRECTNESS, 10)
                .run();
        assertAborted(aborted, MODEL_UNAVAILABLE, "no credit");
        assertThat(rig.resume(aborted, Rulings.NONE).status()).isEqualTo(Status.CONVERGED);
        assertThat(rig.calls()).containsOnlyOnce("review 1 correctness");
    }

    @Test
    void anEmptyReplyIsNamed() {
        assertAborted(rig.on(Step.REVIEW, 1, " \n").run(), MODEL_UNAVAILABLE, "empty reply");
    }

    @Test
    void aLargePromptNeedsForceRound() {
        rig.path = "data.inc";
        rig.text = "a = [1, 2, 3, 4, 5, 6, 7, 8, 9]\n".repeat(5_000);
        Refinement aborted = rig.run();
        assertAborted(aborted, ROUND_BUDGET, "80,000");
        assertThat(rig.calls()).isEmpty();
        assertThat(rig.resume(aborted, new Rulings(List.of(), List.of(), true)).status())
                .isEqualTo(Status.CONVERGED);
    }

    @Test
    void noFlagLiftsTheContextWindow() {
        rig.path = "data.inc";
        rig.text = "a = [1, 2, 3, 4, 5, 6, 7, 8, 9]\n".repeat(12_000);
        rig.options = rig.options.withForceRound();
        assertAborted(rig.run(), CONTEXT_WINDOW, "180,000");
        assertThat(rig.calls()).isEmpty();
    }

    @Test
    void theReviewersBudgetWarnsThenAbortsAndContinueGrantsAnother() {
        costs(request -> new Usage(160_000, 0, 0, 10_000, false));
        rig.only(CORRECTNESS, SECURITY, READABILITY, PERFORMANCE, DESIGN);
        Refinement aborted = rig.run();
        assertAborted(aborted, TOKEN_BUDGET, "510,000");
        assertThat(rig.warnings).singleElement().asString().contains("170,000");
        assertThat(rig.resume(aborted, Rulings.NONE).status()).isEqualTo(Status.CONVERGED);
    }
}
