package dev.mangchi.checks;

import dev.mangchi.checks.Check.State;
import dev.mangchi.github.Workflows.Run;
import dev.mangchi.text.Hashes;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A commit's checks set against what is expected of it. It knows nothing of time. */
final class Tally {
    private static final Set<State> UNRESOLVED = Set.of(State.CANCELLED, State.NEEDS_A_PERSON);

    private final CheckScope scope;
    private final Observation head;
    private final Observation commit;
    private final List<Check> counted;
    private final List<String> expected;
    private final List<String> leftOut;

    /** When everything fails on the head already, the commit can still pass, but is not to blame if it does not. */
    private final boolean nothingElse;

    Tally(Watch watch, Observation head, Observation commit) {
        this.scope = new CheckScope(watch, head);
        this.head = head;
        this.commit = commit;
        List<Check> inScope = commit.checks().stream().filter(scope::includes).toList();
        List<Check> excused = head.checks().stream()
                .filter(check -> !scope.isNamed() && scope.includes(check) && isExcuse(check))
                .toList();
        List<Check> others = inScope.stream()
                .filter(check -> excused.stream().noneMatch(check::sameJob))
                .toList();
        List<String> othersExpected = scope.expected().stream()
                .filter(name -> excused.stream().noneMatch(check -> check.name().equals(name)))
                .toList();
        this.leftOut = names(excused.stream());
        this.nothingElse = !excused.isEmpty()
                && othersExpected.isEmpty()
                && others.stream().allMatch(check -> check.is(State.SKIPPED));
        this.counted = nothingElse ? inScope : others;
        this.expected = nothingElse ? scope.expected() : othersExpected;
    }

    CheckScope scope() {
        return scope;
    }

    List<Check> checks(State state) {
        return counted.stream().filter(check -> check.is(state)).toList();
    }

    List<String> named(State state) {
        return names(checks(state).stream());
    }

    /** Those that did not pass on the head either. */
    List<String> leftOut() {
        return leftOut;
    }

    boolean allLeftOut() {
        return nothingElse;
    }

    /** Expected, and not reported at all. */
    List<String> missing() {
        return Stream.concat(
                        expected.stream().filter(name -> reports(name).findAny().isEmpty()),
                        scope.unmatched(commit).stream())
                .toList();
    }

    /** Ran on the head, and were skipped here: what they would have said is unknown. */
    List<String> dodged() {
        return expected.stream()
                .filter(name -> reports(name).findAny().isPresent()
                        && reports(name).allMatch(check -> check.is(State.SKIPPED))
                        && onHead(name).anyMatch(check -> !check.is(State.SKIPPED)))
                .toList();
    }

    /** Checks and workflows that are under way and matter. */
    List<String> running() {
        Stream<String> workflows = Stream.concat(
                        awaited().filter(run -> run.conclusion().isEmpty()), scope.unannounced(commit))
                .map(Run::name);
        // Whether a failure is new is known only when the head's own run has ended.
        Stream<Check> undecided = checks(State.FAILED).stream()
                .filter(check -> !scope.isNamed() && head.sameJobAs(check).anyMatch(same -> same.is(State.RUNNING)));
        List<String> checks = names(Stream.concat(checks(State.RUNNING).stream(), undecided));
        return checks.isEmpty() ? workflows.distinct().toList() : checks;
    }

    List<String> needingAPerson() {
        return Stream.concat(
                        named(State.NEEDS_A_PERSON).stream(),
                        awaited().filter(run -> !run.conclusion().isEmpty()).map(Run::name))
                .distinct()
                .toList();
    }

    /** Whether something is lacking that nothing under way will bring, so that CI must be started another way. */
    boolean needsTrigger() {
        boolean nothingRuns = counted.stream().allMatch(check -> check.is(State.SKIPPED))
                && commit.unfinished().findAny().isEmpty();
        return checks(State.FAILED).isEmpty()
                && (nothingRuns
                        || Stream.concat(missing().stream(), dodged().stream())
                                .anyMatch(name -> commit.unfinished().noneMatch(run -> mayBring(run, name))));
    }

    boolean nothingRan() {
        return commit.isEmpty();
    }

    boolean noSignOfCi() {
        return commit.isEmpty() && head.isEmpty() && missing().isEmpty();
    }

    /** Changes whenever anything that matters does. */
    String digest() {
        Stream<String> checks = counted.stream().map(check -> check.name() + check.runId() + check.state());
        return Hashes.sha256(Stream.concat(checks, awaited().map(run -> "run " + run.id()))
                .sorted()
                .toList()
                .toString());
    }

    private Stream<Run> awaited() {
        List<String> lacking =
                Stream.concat(missing().stream(), dodged().stream()).toList();
        return commit.unfinished()
                .filter(run -> scope.awaits(run)
                        || lacking.stream().anyMatch(name -> mayBring(run, name))
                        || counted.stream().anyMatch(check -> runsAgain(run, check)));
    }

    private static boolean runsAgain(Run run, Check check) {
        return !check.is(State.PASSED) && check.workflow().equals(run.file()) && check.suiteId() != run.suiteId();
    }

    /** A job behind {@code needs} has no check run until it starts. The head tells which workflow it belongs to. */
    private boolean mayBring(Run run, String name) {
        return reports(name).noneMatch(check -> check.suiteId() == run.suiteId())
                && (onHead(name).findAny().isEmpty()
                        || onHead(name).anyMatch(check -> check.workflow().equals(run.file())));
    }

    private boolean isExcuse(Check onHead) {
        return onHead.is(State.FAILED)
                || (UNRESOLVED.contains(onHead.state())
                        && commit.sameJobAs(onHead).anyMatch(same -> same.is(onHead.state())));
    }

    private Stream<Check> reports(String name) {
        return counted.stream().filter(check -> check.name().equals(name));
    }

    private Stream<Check> onHead(String name) {
        return head.checks().stream().filter(check -> check.name().equals(name));
    }

    private static List<String> names(Stream<Check> checks) {
        return checks.map(Check::name).distinct().sorted().toList();
    }
}
