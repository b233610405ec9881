package dev.mangchi.sweep;

import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.disagree;
import static dev.mangchi.kit.models.Replies.id;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.reject;
import static dev.mangchi.kit.models.Replies.review;
import static dev.mangchi.kit.models.Replies.verifications;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.kit.github.Call;
import dev.mangchi.kit.github.Delivery;
import dev.mangchi.kit.github.Fault;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.ScriptedModel;
import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Step;
import dev.mangchi.pullrequest.Answer;
import dev.mangchi.pullrequest.Bot;
import dev.mangchi.pullrequest.Notices;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing that was paid for is paid for again, and one file's trouble is no other's. */
class TroubledSweepTest extends Stage {
    @Test
    void aModelOutageIsResumedByTheNextSweep() {
        open("cart", "tax");
        script = asked -> asked.step() == Step.EDIT && Shop.nameIn(asked).equals("cart")
                ? ScriptedModel.UNAVAILABLE
                : Shop.answer(asked);
        sweep();
        assertThat(repo.pulls()).containsExactly(pull("tax"));
        assertThat(dashboard()).contains("no credit left", "The next sweep goes on");
        assertThat(repo.text(RECORDS, "sweep/src-cart-py/INDEX.md")).doesNotContain("--continue");

        script = Shop::answer;
        sweep();

        assertThat(refined()).containsExactly("cart");
        assertThat(calls().get(0).label()).isEqualTo("edit 1 correctness");
        assertThat(pull("cart").reviews()).hasSize(1);
        assertThat(dashboard()).doesNotContain("Needs attention");
    }

    @Test
    void aKilledWorkflowLosesNoReplyAndNoPick() {
        open("cart", "tax");
        repo.letActionsOpenPulls();
        becomeWorkflow();
        script = asked -> {
            if (asked.is(Step.REVIEW, 2)) {
                throw new AssertionError("killed");
            }
            return Shop.answer(asked);
        };
        assertThatThrownBy(begin()::advance).hasMessageContaining("killed");

        script = Shop::answer;
        sweep();

        assertThat(calls().get(0).label()).isEqualTo("review 2 security");
        assertThat(repo.pulls()).containsExactly(pull("cart"), pull("tax"));
    }

    @Test
    void aCancelledSweepIsResumed() {
        open("cart");
        script = asked -> {
            host.pause = true;
            return Shop.answer(asked);
        };
        Sweep sweep = begin();
        assertThat(sweep.advance()).isInstanceOf(Sweep.Wait.class);
        assertThat(sweep.cancel("The job was cancelled.").orElseThrow().recordUrl())
                .endsWith("/sweep/src-cart-py");

        host.pause = false;
        script = Shop::answer;
        sweep();
        assertThat(calls().get(0).label()).isEqualTo("edit 1 correctness");
    }

    @Test
    void aPullRequestThatMayNotBeOpenedComesLaterForNothing() {
        open("cart");
        becomeWorkflow();
        sweep();
        assertThat(outcomes.get(0).problem()).contains("Allow GitHub Actions to create and approve pull requests");
        assertThat(dashboard()).contains("Allow GitHub Actions");

        repo.letActionsOpenPulls();
        repo.commit("alice", "main", "Say more", Map.of("README.md", "A fine shop.\n"));
        sweep();

        assertThat(calls()).isEmpty();
        assertThat(pull("cart").reviews()).hasSize(1);
        assertThat(repo.commit(pull("cart").head()).parents()).containsExactly(repo.sha("main"));
    }

    @Test
    void aFileOnWhichGitHubKeepsFailingStopsNoOther() {
        open("cart", "tax");
        Fault fault = github.fault(call ->
                        call.is("POST", "/pulls$") && call.body().toString().contains("cart"))
                .always()
                .fail(502);
        sweep();
        assertThat(repo.pulls()).containsExactly(pull("tax"));

        fault.cancel();
        sweep();
        assertThat(calls()).isEmpty();
        assertThat(pull("cart").reviews()).hasSize(1);
    }

    @Test
    void aDisputeIsShownAsADraftAndTheCommandInItsReviewWorks() {
        open("cart");
        script = asked -> asked.round() == 1
                ? Shop.answer(asked)
                : switch (asked.step()) {
                    case REVIEW ->
                        asked.round() == 2
                                ? review(asked.axis(), issue("cart.py:5", "The limit is too low."))
                                : review(asked.axis());
                    case EDIT -> decisions(reject(firstOfRoundTwo(), "It is meant: cart.py:5."));
                    case VERIFY -> verifications(disagree(firstOfRoundTwo(), "Nothing says so."));
                };
        sweep();
        assertThat(pull("cart").isDraft()).isTrue();
        assertThat(dashboard()).contains("forced_accept_threshold", "Sweeps leave it until it changes");
        assertNextSweepDoesNothing();

        String review = pull("cart").reviews().get(0).body();
        List<String> commands = Pattern.compile("`(/mangchi [^`]+)`")
                .matcher(review)
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(commands).containsExactly("/mangchi src/cart.py");
        repo.permit("alice", "write");
        Delivery comment = pull("cart").comment("alice", commands.get(0)).delivery();
        Answer answer = new Bot(host)
                .answer(Notices.read(comment.event(), comment.guid(), new String(comment.body(), UTF_8))
                        .orElseThrow());
        assertThat(answer.started()).hasSize(1);
    }

    private static String firstOfRoundTwo() {
        return id(2, Axis.SECURITY, 1);
    }

    @Test
    void aBrokenConfigurationOrLedgerIsShownAndNothingIsSpent() {
        open("cart");
        sweep();
        change("cart");
        configure("sweep: {max-files: ten}");
        assertThat(sweep().failed()).isTrue();
        assertThat(calls()).isEmpty();
        assertThat(dashboard()).contains("`.github/mangchi.yml`, line 1", "### Open");

        configure("");
        String ledger = repo.text(RECORDS, "sweep/ledger.json");
        for (String broken : List.of("{", ledger.replace("src-cart-py", "../x"))) {
            repo.commit("alice", RECORDS, "Oops", Map.of("sweep/ledger.json", broken));
            assertThat(sweep().message()).contains("is damaged");
            assertThat(calls()).isEmpty();
        }
        repo.commit("alice", RECORDS, "Later", Map.of("sweep/ledger.json", "{\"schema_version\": 2}"));
        assertThat(sweep().message()).contains("newer release");
        assertThat(repo.text(RECORDS, "sweep/ledger.json")).isEqualTo("{\"schema_version\": 2}");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyWriteCanFailBeforeOrAfterItTakesEffect(boolean after) {
        int write = 0;
        for (boolean fired = true; fired; write++) {
            repo = github.repo("acme/shop" + write, Map.of("src/cart.py", Shop.faulty("cart", 90)));
            Fault fault = github.fault(Call::isWrite).skip(write);
            Fault armed = after ? fault.failAfter(502) : fault.fail(502);

            assertThat(sweep().failed()).isFalse();

            fired = armed.fired() > 0;
            armed.cancel();
            assertThat(calls()).map(Asked::label).as("write %d", write).doesNotHaveDuplicates();
            assertThat(pull("cart").reviews()).hasSize(1);
            assertThat(dashboard()).contains("### Open").doesNotContain("Needs attention");
            assertThat(repo.pushes())
                    .filteredOn(push -> push.branch().equals(branch("cart")))
                    .hasSize(1);
        }
        assertThat(write).isGreaterThan(8);
    }
}
