package dev.mangchi.checks;

import dev.mangchi.checks.Check.State;
import dev.mangchi.config.GateSettings.Trigger;
import dev.mangchi.github.Rules.RequiredCheck;
import dev.mangchi.github.Workflows.Run;
import java.util.List;
import java.util.stream.Stream;

/** Which checks judge a commit: the named ones, else the required ones, else all, with those of the head expected. */
final class CheckScope {
    private final Watch watch;
    private final GatePlan plan;
    private final Observation head;
    private final List<NamePattern> named;
    private final List<RequiredCheck> required;

    CheckScope(Watch watch, Observation head) {
        this.watch = watch;
        this.plan = watch.plan();
        this.head = head;
        this.named = plan.names().stream().map(NamePattern::new).toList();
        this.required =
                plan.required().stream().filter(check -> canRun(check.name())).toList();
    }

    boolean isNamed() {
        return !named.isEmpty();
    }

    /** Whether every check that counts is known by name, so that none can still turn up. */
    boolean isExact() {
        return isNamed() ? named.stream().allMatch(NamePattern::isExact) : !required.isEmpty();
    }

    boolean includes(Check check) {
        if (isNamed()) {
            return isNamed(check.name());
        }
        return required.isEmpty()
                || required.stream()
                        .anyMatch(rule -> rule.name().equals(check.name())
                                && (rule.appId() == 0 || check.appId() == 0 || rule.appId() == check.appId()));
    }

    /** Whether that workflow run may yet add a check that counts. */
    boolean awaits(Run run) {
        boolean finishedOnHeadWithoutOne = head.workflows().stream()
                        .anyMatch(earlier -> earlier.file().equals(run.file())
                                && earlier.conclusion().equals("success"))
                && head.checks().stream().noneMatch(check -> check.workflow().equals(run.file()) && includes(check));
        return !isExact() && !(isNamed() && finishedOnHeadWithoutOne);
    }

    /** Workflows still queued on the head, whose checks will be expected once they have names. */
    Stream<Run> unannounced(Observation commit) {
        return head.unfinished()
                .filter(run -> !plan.ownPullRequest()
                        && !dispatches()
                        && run.conclusion().isEmpty()
                        && awaits(run))
                .filter(run -> head.checks().stream().noneMatch(check -> check.suiteId() == run.suiteId()))
                .filter(run -> commit.workflows().stream()
                        .noneMatch(other -> other.file().equals(run.file())));
    }

    /** The names that must report. */
    List<String> expected() {
        return (isNamed() ? known().filter(this::isNamed) : usual().filter(this::canRun))
                .distinct()
                .toList();
    }

    /** Patterns that nothing has matched yet. */
    List<String> unmatched(Observation commit) {
        List<String> names = Stream.concat(known(), commit.checks().stream().map(Check::name))
                .toList();
        return named.stream()
                .filter(pattern -> names.stream().noneMatch(pattern::matches))
                .map(NamePattern::text)
                .toList();
    }

    /** Checks that would count, but that dispatching one workflow does not start. */
    List<String> outOfReach() {
        return isNamed()
                ? List.of()
                : usual().filter(name -> !canRun(name)).distinct().toList();
    }

    private Stream<String> usual() {
        return plan.required().isEmpty()
                ? ranOnHead()
                : plan.required().stream().map(RequiredCheck::name);
    }

    private Stream<String> known() {
        return Stream.concat(ranOnHead(), plan.required().stream().map(RequiredCheck::name));
    }

    private Stream<String> ranOnHead() {
        return head.checks().stream()
                .filter(check -> !plan.ownPullRequest() && !check.is(State.SKIPPED))
                .filter(check -> dispatches() || !check.event().equals("workflow_dispatch"))
                .map(Check::name);
    }

    private boolean canRun(String name) {
        List<Check> onHead = head.checks().stream()
                .filter(check -> check.name().equals(name))
                .toList();
        return !dispatches()
                || onHead.isEmpty()
                || onHead.stream().anyMatch(check -> check.workflow().endsWith("/" + plan.workflow()));
    }

    private boolean dispatches() {
        return plan.trigger() == Trigger.DISPATCH && !watch.onHead();
    }

    private boolean isNamed(String name) {
        return named.stream().anyMatch(pattern -> pattern.matches(name));
    }
}
