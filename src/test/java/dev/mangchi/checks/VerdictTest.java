package dev.mangchi.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.checks.Verdict.Kind;
import dev.mangchi.config.GateSettings.Trigger;
import dev.mangchi.github.CheckRun;
import dev.mangchi.github.Identity;
import dev.mangchi.github.Rules.RequiredCheck;
import dev.mangchi.github.Statuses.Status;
import dev.mangchi.github.Workflows.Run;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each row: the gate, the head's checks, the commit's checks, and what comes of them after how many seconds if they never
 * change. {@code test=failure} is a check run, {@code test=} one that is running, {@code test@7=} one of App 7 and
 * {@code $test=} a status. {@code ci/push=} starts a workflow run, to which the check runs after it belong. In the gate,
 * {@code !test} is required, a bare word is named, and a capital word is the trigger.
 */
class VerdictTest {
    private static final Identity SELF = Identity.ofApp("mangchi", 42);
    private static final Pattern ITEM = Pattern.compile("(\\$?)([^/@=]+)(?:/(\\w+))?(?:@(\\d+))?=(\\w*)");

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            green, once settled          |        | a=success | a=success | PASSED | 30
            required, green at once      | !a     | a=success b=success | a=success b=failure | PASSED | 0
            named beats required         | b !a   | a=success b=success | a=failure b=success | PASSED | 0
            red                          |        | a=success | a=failure | FAILED | 30
            timed out is red             |        | a=success | a=timed_out | FAILED | 30
            only our own is green        |        | a=success | a@42=success mangchi=success | NO_CI_RAN | 600
            our own never holds it up    |        | a=success own@42= | a=success own@42=failure | PASSED | 30
            one fast check is green      |        | a=success b=success | a=success | MISSING | 600
            a job behind needs           |        |  | ci/push= a=success | TIMED_OUT | 2700
            the head has more to come    |        | a=success pr/pull_request= | a=success | TIMED_OUT | 2700
            a required check is absent   | !a !b  | a=success | a=success | MISSING | 600
            no CI anywhere               |        |  |  | NO_CI_RAN | 90
            red, then green on a re-run  |        | a=success | a=failure a=success | PASSED | 30
            green, then red on a re-run  |        | a=success | a=success a=failure | FAILED | 30
            a re-run is under way        | !a     | a=success | a=failure a= | TIMED_OUT | 2700
            a re-run is still queued     | !a     | ci/push=success a=success | ci/push=failure a=failure ci/push= | FAILED | 2700
            one name in two workflows    | !a     |  | ci/push=failure a=failure cd/push=success a=success | FAILED | 30
            one job on two events        | !a     |  | ci/push=failure a=failure ci/pull_request=success a=success | FAILED | 30
            cancelled for its twin       | !a     |  | ci/push=cancelled a=cancelled ci/pull_request=success a=success | PASSED | 0
            skipping does not undo red   | !a     |  | a=failure a=skipped | FAILED | 30
            a run and a status           | !a     |  | a=success $a=error | FAILED | 30
            statuses alone               |        | $a=success | $a=success | PASSED | 30
            a pending status             |        | $a=success | $a=pending | TIMED_OUT | 2700
            required of another App      | !a@7   |  | a@8=success | MISSING | 600
            required of this App         | !a@7   |  | a@7=success a@8=failure | PASSED | 0
            already red                  |        | a=success b=failure | a=success b=failure | PASSED | 30
            already red and required     | !a !b  | a=success b=failure | a=success | PASSED | 0
            already red but named        | b      | b=failure | b=failure | FAILED | 30
            a namesake was already red   |        | ci/push=failure a=failure cd/push=success a=success | ci/push=failure a=failure cd/push=failure a=failure | FAILED | 30
            all were already red         |        | a=failure | a=failure | ALREADY_FAILING | 30
            the change mends the only one|        | a=failure | a=success | PASSED | 30
            the head is still running    |        | a= | a=failure | FAILED | 2700
            red waits for the others     |        | a=success b=success | a=failure b= | FAILED | 2700
            only skipped and neutral     |        | a=skipped b=neutral | a=skipped b=neutral | SKIPPED | 90
            skipped here as on the head  | !a !b  | a=success b=skipped | a=success b=skipped | PASSED | 0
            tests skip a draft           |        | a=success b=success | a=success b=skipped | SKIPPED | 90
            cancelled                    |        | a=success b=success | a=success b=cancelled | CANCELLED | 30
            an unknown conclusion        | !a     |  | a=novel | CANCELLED | 30
            a check needs a person       |        | a=success | a=action_required | NEEDS_A_PERSON | 2700
            it did on the head too       |        | a=success b=action_required | a=success b=action_required | PASSED | 30
            a workflow awaits approval   | !a     | ci/push=success a=success | ci/pull_request=action_required | NEEDS_A_PERSON | 2700
            a workflow cannot start      |        | a=success | a=success ci/push=startup_failure | FAILED | 30
            a pattern needs every match  | T*t-*  | test-1=success test-2=success | test-1=success | MISSING | 600
            a pattern ignores the rest   | test-* | test-1=success cd/push=success b=success | test-1=success cd/push= b= | PASSED | 30
            the workflow of a comment    |        | a=success bot/pull_request_review_comment= job= | a=success | PASSED | 30
            the workflow of the Action   |        | a=success | a=success bot/pull_request= mangchi= | PASSED | 30
            auto: a push is enough       | AUTO   | a=success | a=success | PASSED | 30
            auto: nothing appears        | AUTO   | a=success |  | TRIGGER | 90
            auto: only some appear       | AUTO   | ci/push=success a=success pr/pull_request=success b=success | ci/push= a= | TRIGGER | 90
            auto: a push skips the tests | AUTO   | a=success b=success | a=success b=skipped | TRIGGER | 90
            auto: a job is only late     | AUTO   | ci/push=success a=success b=success | ci/push= a=success | TIMED_OUT | 2700
            auto: red needs no draft     | AUTO   | a=success b=success | a=failure | FAILED | 30
            dispatch: only its workflow  | DISPATCH !a !b | ci/push=success a=success pr/push=success b=success | ci/workflow_dispatch=success a=success | PASSED | 0
            dispatch: a name outside it  | DISPATCH b | ci/push=success a=success pr/push=success b=success | ci/workflow_dispatch=success a=success | MISSING | 600
            a sweep expects no deploy    | OWN    | a=success deploy=success | a=success | PASSED | 30
            a sweep with an unknown name | OWN x* | a=success | a=success | MISSING | 600
            """)
    void decides(
            String row,
            @Nullable String gate,
            @Nullable String head,
            @Nullable String commit,
            Kind kind,
            long seconds) {
        List<String> words = words(gate).toList();
        Trigger trigger =
                words.contains("AUTO") ? Trigger.AUTO : words.contains("DISPATCH") ? Trigger.DISPATCH : Trigger.PUSH;
        GatePlan plan = new GatePlan(
                "main",
                "1".repeat(40),
                words.stream().filter(word -> !word.matches("!.*|[A-Z]+")).toList(),
                words.stream()
                        .filter(word -> word.startsWith("!"))
                        .map(word -> (word.substring(1) + "@0").split("@", -1))
                        .map(parts -> new RequiredCheck(parts[0], Long.parseLong(parts[1])))
                        .toList(),
                trigger,
                "ci",
                90_000,
                Duration.ofMinutes(45).toMillis(),
                words.contains("OWN"));
        Watch watch = new Watch(plan, "side", "2".repeat(40), 0, trigger == Trigger.AUTO ? 90_000 : 0, "", 0);
        Tally tally = new Tally(watch, observe(head), observe(commit));

        long now = 0;
        Verdict verdict = Verdict.of(watch, tally, now);
        for (; verdict.kind() == Kind.WAIT; verdict = Verdict.of(watch, tally, now)) {
            assertThat(verdict.lookAgainAt() - now).isBetween(1L, 120_000L);
            now = verdict.lookAgainAt();
        }

        assertThat(verdict.kind()).as(row).isEqualTo(kind);
        assertThat(now).isEqualTo(seconds * 1000);
        assertThat(new Wording(watch, tally).of(kind))
                .as("every list has names")
                .matches("[A-Z`].*\\.")
                .doesNotContain("  ", " .");
    }

    private static Observation observe(@Nullable String items) {
        List<CheckRun> runs = new ArrayList<>();
        List<Status> statuses = new ArrayList<>();
        List<Run> workflows = new ArrayList<>();
        words(items).forEach(word -> {
            Matcher item = ITEM.matcher(word);
            assertThat(item.matches()).as(word).isTrue();
            String name = item.group(2);
            if (item.group(3) != null) {
                int id = workflows.size() + 1;
                workflows.add(new Run(id, name, ".github/workflows/" + name, item.group(3), id, item.group(5), ""));
            } else if (item.group(1).isEmpty()) {
                long app = Long.parseLong(Objects.requireNonNullElse(item.group(4), "1"));
                runs.add(new CheckRun(runs.size() + 1, name, "", workflows.size(), app, "", "", item.group(5), "", 0));
            } else {
                statuses.add(new Status(name, item.group(5), "", ""));
            }
        });
        return Observation.of(runs, statuses, workflows, SELF);
    }

    private static Stream<String> words(@Nullable String text) {
        return text == null ? Stream.empty() : Stream.of(text.split(" +"));
    }
}
