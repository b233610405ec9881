package dev.mangchi.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.config.GateSettings;
import dev.mangchi.config.GateSettings.Trigger;
import dev.mangchi.github.CheckRun;
import dev.mangchi.github.Repo;
import dev.mangchi.github.Rules.RequiredCheck;
import dev.mangchi.report.Markdown;
import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.stream.Stream;

/** Refuses a gate that could never give a verdict, before any model is paid. */
record Planner(Repo repo) {
    private static final int MOST_NAMES_OFFERED = 40;

    GatePlan plan(String baseBranch, String head, List<String> names, GateSettings settings, boolean ownPullRequest) {
        Trigger trigger = trigger(settings, ownPullRequest);
        if (trigger == Trigger.DISPATCH) {
            requireDispatchable(settings.workflow());
        }
        List<RequiredCheck> required = repo.rules().requiredChecks(baseBranch).stream()
                .filter(check -> !CheckRun.hasMangchisName(check.name()))
                .toList();
        // Read even when no name needs it, so that a missing permission shows now.
        Observation onHead = Observation.read(repo, head);
        if (!ownPullRequest) {
            requireKnown(names, onHead, required);
        }
        long timeout = settings.timeout().toMillis();
        long startTimeout = Math.min(settings.startTimeout().toMillis(), timeout / 2);
        return new GatePlan(
                baseBranch,
                head,
                List.copyOf(names),
                required,
                trigger,
                settings.workflow(),
                startTimeout,
                timeout,
                ownPullRequest);
    }

    private Trigger trigger(GateSettings settings, boolean ownPullRequest) {
        if (settings.trigger() == Trigger.DISPATCH) {
            return Trigger.DISPATCH;
        }
        if (repo.self().startsWorkflows()) {
            return ownPullRequest ? Trigger.PUSH : settings.trigger();
        }
        if (settings.trigger() == Trigger.AUTO && !settings.workflow().isEmpty()) {
            return Trigger.DISPATCH;
        }
        throw new RefusalException(
                "`--gate` needs CI to run on the suggested commit, and a workflow's own token starts none."
                        + " Set `gate: {trigger: dispatch, workflow: ci.yml}` in `.github/mangchi.yml`, give the Action a"
                        + " `gate_command`, or pass it a GitHub App's token.");
    }

    private void requireDispatchable(String workflow) {
        String path = ".github/workflows/" + workflow;
        byte[] file = repo.contents()
                .read(path)
                .orElseThrow(() -> new RefusalException("The default branch has no " + Markdown.code(path)
                        + " for the gate to dispatch. Correct `gate.workflow` in `.github/mangchi.yml`."));
        if (!new String(file, UTF_8).contains("workflow_dispatch")) {
            throw new RefusalException(
                    "The gate cannot dispatch " + Markdown.code(path) + ". Add `workflow_dispatch:` under its `on:`.");
        }
    }

    private static void requireKnown(List<String> names, Observation head, List<RequiredCheck> required) {
        List<String> known = Stream.concat(
                        head.checks().stream().map(Check::name),
                        required.stream().map(RequiredCheck::name))
                .distinct()
                .sorted()
                .toList();
        List<String> unknown = names.stream()
                .filter(name -> known.stream().noneMatch(new NamePattern(name)::matches))
                .toList();
        if (!unknown.isEmpty()) {
            throw new RefusalException("No check of this pull request is named " + Wording.list(unknown)
                    + ". Here `--gate` takes a check's name, and never runs a command. "
                    + (known.isEmpty()
                            ? "It has no checks yet: wait until they have started."
                            : "Its checks so far are " + Wording.list(known, MOST_NAMES_OFFERED) + "."));
        }
    }
}
