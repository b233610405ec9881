package dev.mangchi.github;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.mangchi.github.Pulls.Proposal;
import dev.mangchi.kit.github.Call;
import dev.mangchi.kit.github.Fault;
import dev.mangchi.kit.github.Pull;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class FaultsTest extends OnFakeGitHub {
    private final Pull pull = shop.openPull("alice", "feature", Map.of("src/a.py", "new\n"));

    @Test
    void aLimitSaysWhenToTryAgain() {
        assertThat(delayAfter(fault -> fault.rateLimit(403, Duration.ofSeconds(70))))
                .hasSeconds(70);
        assertThat(delayAfter(fault -> fault.rateLimit(429, Duration.ofSeconds(3))))
                .hasSeconds(3);
        assertThat(delayAfter(fault -> fault.quotaSpent(clock.instant().plusSeconds(1800))))
                .hasSeconds(1801);
        assertThat(delayAfter(fault -> fault.fail(403, "You have exceeded a secondary rate limit.")))
                .hasMinutes(1);
        assertThat(delayAfter(fault -> fault.fail(503))).hasSeconds(2);
    }

    @Test
    void noWriteIsRepeatedByItselfAndARepeatedStepWritesOnce() {
        shop.commit("alice", "side", "Side", Map.of("b.py", "b\n"));
        List<Consumer<Fault>> faults =
                List.of(fault -> fault.fail(502), fault -> fault.failAfter(502), Fault::drop, Fault::dropAfter);
        for (int i = 0; i < faults.size(); i++) {
            Marker marker = Marker.of("test", "" + i);
            String id = "job" + i;
            shop.setBranch("alice", id, "side");
            List<Runnable> steps = List.of(
                    () -> repo.comments().ensure(pull.number(), marker, words("hi")),
                    () -> repo.reviews()
                            .ensure(pull.number(), pull.head(), marker, words("hi"), List.of(), () -> words("hi")),
                    () -> repo.issues().upsert(marker, words("title"), words("hi")),
                    () -> repo.checkRuns()
                            .ensure(pull.head(), "a.py", id, CheckUpdate.progress(words("t"), words("s"))),
                    () -> repo.pulls().ensure(new Proposal(id, "main", words("t"), words("b"), marker, true)));
            for (Runnable step : steps) {
                faults.get(i).accept(fake.fault(Call::isWrite));
                assertThatThrownBy(step::run).isInstanceOf(TryLaterException.class);
                step.run();
            }
            assertThat(List.of(
                            pull.comments(),
                            pull.reviews(),
                            shop.issues(),
                            shop.checks().all()))
                    .allSatisfy(posts -> assertThat(posts).hasSize(shop.pulls().size() - 1));
            assertThat(shop.pulls()).hasSize(i + 2);
        }
    }

    @Test
    void aMissingPermissionOrSettingIsNamed() {
        Repo action = repoAs(fake.tokens().actions(shop, "contents:write", "pull-requests:write"), Identity.ACTIONS);
        shop.commit("alice", "side", "Side", Map.of("b.py", "b\n"));

        assertThatThrownBy(() -> action.checkRuns()
                        .ensure(pull.head(), "a.py", "1", CheckUpdate.progress(words("t"), words("s"))))
                .isInstanceOf(MissingPermissionException.class)
                .hasMessageContaining("add `checks: write` under `permissions:`");
        assertThatThrownBy(() -> action.pulls()
                        .ensure(new Proposal("side", "main", words("t"), words("b"), Marker.of("test", ""), false)))
                .isInstanceOf(MissingPermissionException.class)
                .hasMessageContaining("Allow GitHub Actions to create and approve pull requests");
    }

    @Test
    void aTokenThatCannotBeRenewedIsRefusedOnce() {
        assertThatThrownBy(() -> repoAs("made-up", bot).info())
                .isInstanceOf(RejectedException.class)
                .hasMessageContaining("credentials")
                .hasMessageNotContaining("made-up");
        assertThat(fake.calls("GET", "shop$")).hasSize(1);
    }

    private Duration delayAfter(Consumer<Fault> fault) {
        fault.accept(fake.fault("GET", "/pulls/"));
        var later =
                catchThrowableOfType(TryLaterException.class, () -> repo.pulls().get(pull.number()));
        assertThat(later.isRateLimit()).isEqualTo(!later.getMessage().contains("503"));
        return later.delay();
    }
}
