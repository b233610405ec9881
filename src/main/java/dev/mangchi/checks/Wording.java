package dev.mangchi.checks;

import dev.mangchi.checks.Check.State;
import dev.mangchi.report.Markdown;
import dev.mangchi.text.Plain;
import java.util.List;
import java.util.stream.Collectors;

/** The gate's sentences for people. Where there is no verdict they give the cause and the cure. */
record Wording(Watch watch, Tally tally) {
    private static final int MOST_NAMES = 8;
    private static final String NAME_THEM = "name the checks that count with `--gate=NAME`";

    static String list(List<String> names) {
        return list(names, MOST_NAMES);
    }

    static String list(List<String> names, int most) {
        String shown = names.stream()
                .limit(most)
                .map(name -> Markdown.code(Plain.line(name, 100)))
                .collect(Collectors.joining(", "));
        return names.size() > most ? shown + " and " + (names.size() - most) + " more" : shown;
    }

    String of(Verdict.Kind kind) {
        return switch (kind) {
            case WAIT, TRIGGER -> waiting();
            case PASSED -> list(tally.named(State.PASSED)) + " passed on " + commit() + "." + alsoSkipped() + leftOut();
            case FAILED -> list(tally.named(State.FAILED)) + " failed on " + commit() + "." + leftOut();
            case ALREADY_FAILING ->
                "No check can judge the change: %s did not pass before it either. Fix that first, or use `--gate=NAME` to have the editor try."
                        .formatted(list(tally.leftOut()));
            case NO_CI_RAN -> "No CI ran on " + commit() + ". " + howToStart();
            case MISSING ->
                "%s never reported on %s. %s Or %s."
                        .formatted(list(tally.missing()), commit(), howToStart(), NAME_THEM);
            case SKIPPED -> skipped();
            case CANCELLED ->
                "CI cancelled %s on %s. Re-run that, then continue."
                        .formatted(list(tally.named(State.CANCELLED)), commit());
            case NEEDS_A_PERSON ->
                "%s still needed a person's approval on %s after %s. Approve it on the commit's page, then continue."
                        .formatted(list(tally.needingAPerson()), commit(), timeout());
            case TIMED_OUT ->
                "%s had not finished on %s after %s. Continue when it has, raise `gate.timeout` in `.github/mangchi.yml`, or %s."
                        .formatted(list(tally.running()), commit(), timeout(), NAME_THEM);
        };
    }

    private String waiting() {
        if (!tally.needingAPerson().isEmpty()) {
            return list(tally.needingAPerson()) + " needs a person's approval on " + commit() + ".";
        }
        List<String> awaited = tally.running().isEmpty() ? tally.missing() : tally.running();
        return "Waiting for " + (awaited.isEmpty() ? "the checks" : list(awaited)) + " on " + commit() + ".";
    }

    private String skipped() {
        if (tally.dodged().isEmpty()) {
            return "No check passed or failed on %s: all were skipped or neutral. Check their conditions; some skip drafts."
                    .formatted(commit());
        }
        return "CI skipped %s on %s, so the change is untested. If it skips drafts, set `gate.trigger` to `push` or `dispatch`. Or %s."
                .formatted(list(tally.dodged()), commit(), NAME_THEM);
    }

    private String howToStart() {
        if (tally.noSignOfCi()) {
            return "None ran before the change either. Set up CI, or cherry-pick the change untested and leave out `--gate` next time.";
        }
        if (watch.onHead()) {
            return "Start it there, then continue.";
        }
        String conflicts =
                "CI runs for pull requests to %s that change this file, and that the branch has no conflict with it."
                        .formatted(Markdown.code(watch.plan().baseBranch()));
        return switch (watch.plan().trigger()) {
            case AUTO, DRAFT_PR -> "A draft pull request did not start it: check that " + conflicts;
            case PUSH ->
                watch.plan().ownPullRequest()
                        ? "Check that " + conflicts
                        : "A push did not start it: add `mangchi/**` to the workflow's `on.push.branches`, or set `gate.trigger: auto`.";
            case DISPATCH ->
                "Dispatching %s did not start it: check that its jobs run on `workflow_dispatch`."
                        .formatted(Markdown.code(watch.plan().workflow()));
        };
    }

    private String alsoSkipped() {
        List<String> skipped = tally.named(State.SKIPPED);
        return skipped.isEmpty() ? "" : " CI skipped " + list(skipped) + ".";
    }

    private String leftOut() {
        String failing = tally.leftOut().isEmpty() || tally.allLeftOut()
                ? ""
                : " Left out, as already not passing before the change: " + list(tally.leftOut()) + ".";
        List<String> outOfReach = tally.scope().outOfReach();
        return failing
                + (outOfReach.isEmpty()
                        ? ""
                        : " Not run, as outside the dispatched workflow: " + list(outOfReach) + ".");
    }

    private String commit() {
        return "commit " + watch.commit().substring(0, 7);
    }

    private String timeout() {
        long seconds = watch.plan().timeoutMillis() / 1000;
        return seconds % 60 == 0 ? seconds / 60 + " min" : seconds + " s";
    }
}
