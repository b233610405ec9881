package dev.mangchi.checks;

import dev.mangchi.checks.Check.State;
import dev.mangchi.github.CheckRun;
import dev.mangchi.github.Identity;
import dev.mangchi.github.Repo;
import dev.mangchi.github.Statuses.Status;
import dev.mangchi.github.Workflows.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What CI says about one commit, without mangchi's own runs and without results that a re-run replaced. */
record Observation(List<Check> checks, List<Run> workflows) {
    /** Workflows for these land on a commit without being about it. mangchi's own Action is one of them. */
    private static final Set<String> UNRELATED_EVENTS =
            Set.of("issue_comment", "issues", "pull_request_review", "pull_request_review_comment", "schedule");

    static Observation read(Repo repo, String commit) {
        // In this order, a workflow that is seen finished has all its jobs among the check runs.
        List<Run> workflows = repo.workflows().runsOf(commit);
        return of(repo.checkRuns().of(commit), repo.statuses().of(commit), workflows, repo.self());
    }

    static Observation of(List<CheckRun> runs, List<Status> statuses, List<Run> workflows, Identity self) {
        List<Check> all = new ArrayList<>();
        runs.stream().filter(run -> !run.isMangchis(self)).forEach(run -> all.add(check(run, workflows)));
        statuses.forEach(status -> all.add(check(status)));
        List<Run> current = workflows.stream()
                .filter(run -> !UNRELATED_EVENTS.contains(run.event()) && !runsOnlyMangchi(run, runs))
                .filter(run -> workflows.stream().noneMatch(other -> replaces(other, run)))
                .toList();
        current.stream()
                .filter(run -> State.of(run.conclusion()) == State.FAILED)
                .filter(run -> all.stream().noneMatch(check -> check.suiteId() == run.suiteId()))
                .forEach(run -> all.add(neverStarted(run)));
        all.removeIf(check -> UNRELATED_EVENTS.contains(check.event()));
        return new Observation(
                all.stream()
                        .filter(check -> all.stream().noneMatch(other -> replaces(other, check)))
                        .toList(),
                current);
    }

    boolean isEmpty() {
        return checks.isEmpty() && workflows.isEmpty();
    }

    Stream<Check> sameJobAs(Check check) {
        return checks.stream().filter(check::sameJob);
    }

    /** Those that can still add checks. */
    Stream<Run> unfinished() {
        return workflows.stream()
                .filter(run -> Set.of(State.RUNNING, State.NEEDS_A_PERSON).contains(State.of(run.conclusion())));
    }

    /** mangchi must not wait for the workflow that it is running in. */
    private static boolean runsOnlyMangchi(Run workflow, List<CheckRun> runs) {
        List<CheckRun> jobs =
                runs.stream().filter(run -> run.suiteId() == workflow.suiteId()).toList();
        return !jobs.isEmpty() && jobs.stream().allMatch(job -> CheckRun.hasMangchisName(job.name()));
    }

    private static boolean replaces(Run later, Run run) {
        return later.file().equals(run.file()) && later.event().equals(run.event()) && later.id() > run.id();
    }

    /** A run that was skipped or cancelled says nothing against one that ran; otherwise the later of a kind stands. */
    private static boolean replaces(Check other, Check check) {
        if (!other.sameJob(check)) {
            return false;
        }
        if (weight(other) != weight(check)) {
            return weight(other) > weight(check);
        }
        return other.event().equals(check.event()) && other.runId() > check.runId();
    }

    private static int weight(Check check) {
        return check.is(State.SKIPPED) ? 0 : check.is(State.CANCELLED) ? 1 : 2;
    }

    private static Check check(CheckRun run, List<Run> workflows) {
        Optional<Run> workflow = workflows.stream()
                .filter(candidate -> candidate.suiteId() == run.suiteId())
                .findFirst();
        return new Check(
                run.name(),
                State.of(run.conclusion()),
                run.appId(),
                workflow.map(Run::file).orElse(""),
                workflow.map(Run::event).orElse(""),
                run.suiteId(),
                run.id(),
                run.fromActions(),
                run.annotationCount() > 0,
                run.output(),
                run.url());
    }

    private static Check check(Status status) {
        return new Check(
                status.context(),
                State.of(status.state()),
                0,
                "",
                "",
                0,
                0,
                false,
                false,
                status.description(),
                status.url());
    }

    private static Check neverStarted(Run run) {
        String why = "The workflow " + run.file() + " failed before any of its jobs started.";
        return new Check(
                run.name(), State.FAILED, 0, run.file(), run.event(), run.suiteId(), 0, false, false, why, run.url());
    }
}
