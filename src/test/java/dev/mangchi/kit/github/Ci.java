package dev.mangchi.kit.github;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;

/** GitHub Actions for one repository: {@code repo.ci().workflow("ci.yml").onPullRequest("main").command("test", "sh", "test.sh")}. */
public final class Ci {
    private static final Pattern SKIP =
            Pattern.compile("(?im)\\[(skip ci|ci skip|no ci|skip actions|actions skip)]|^skip-checks: ?true");

    private final Repo repo;
    final List<Workflow> workflows = new CopyOnWriteArrayList<>();
    private final List<WorkflowRun> runs = new CopyOnWriteArrayList<>();

    Ci(Repo repo) {
        this.repo = repo;
    }

    /** A new workflow, which sees only what happens from now on. */
    public Workflow workflow(String file) {
        Workflow workflow = new Workflow(repo.github.nextId(), file);
        workflows.add(workflow);
        return workflow;
    }

    public List<WorkflowRun> runs() {
        return List.copyOf(runs);
    }

    public void awaitIdle() {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofMinutes(2))
                .until(() -> runs.stream().allMatch(run -> run.status().equals("completed")));
    }

    void pushed(Push push, Token pusher) {
        if (push.deleted() || pusher.kind() == Token.Kind.ACTIONS || skips(push.after())) {
            return;
        }
        workflows.stream()
                .filter(it -> matches(it.pushBranches, push.branch()))
                .forEach(it -> add(it, "push", push.branch(), push.after(), push.after())
                        .start());
    }

    /** No run while the pull request has conflicts; one that waits for approval if a workflow's token changed it. */
    void pullChanged(Pull pull, Token actor) {
        for (Workflow workflow : workflows) {
            if (matches(workflow.pullBases, pull.base()) && !skips(pull.head())) {
                repo.git
                        .merge(repo.sha(pull.base()), pull.head())
                        .map(tree -> add(workflow, "pull_request", pull.branch(), pull.head(), tree))
                        .filter(run -> actor.kind() != Token.Kind.ACTIONS)
                        .ifPresent(WorkflowRun::start);
            }
        }
    }

    WorkflowRun add(Workflow workflow, String event, String branch, String sha, String tree) {
        WorkflowRun run = new WorkflowRun(workflow, repo.checks.newSuite(App.ACTIONS_ID, sha), event, branch, tree);
        runs.add(run);
        return run;
    }

    private boolean skips(String sha) {
        return SKIP.matcher(repo.git.commit(sha).getFullMessage()).find();
    }

    private static boolean matches(List<String> globs, String branch) {
        return globs.stream().anyMatch(glob -> Rules.matches(glob, branch));
    }
}
