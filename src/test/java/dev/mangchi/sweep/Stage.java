package dev.mangchi.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.github.GitHub;
import dev.mangchi.github.HandClock;
import dev.mangchi.github.Identity;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.kit.github.App;
import dev.mangchi.kit.github.Call;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.ScriptedModel;
import dev.mangchi.pullrequest.JobId;
import dev.mangchi.pullrequest.MemoryJobs;
import dev.mangchi.pullrequest.Outcome;
import dev.mangchi.pullrequest.TestHost;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;

/** A repository on the fake GitHub, swept by hand as a host would sweep it. */
class Stage {
    static final String RECORDS = "mangchi/records";

    final HandClock clock = new HandClock();
    final FakeGitHub github = FakeGitHub.start();
    final List<Outcome> outcomes = new ArrayList<>();
    Function<Asked, String> script = Shop::answer;
    final ScriptedModel model = new ScriptedModel(asked -> script.apply(asked));
    Runnable whileWaiting = () -> {};
    Repo repo;
    final TestHost host = new TestHost(
            installation -> new GitHub(URI.create(github.apiUrl()), () -> repo.token(), clock),
            new Identity(github.app().botLogin(), App.ID),
            clock,
            model);
    private int callsBefore;

    Stage() {
        github.clock(clock);
    }

    @AfterEach
    void close() {
        github.close();
    }

    /** A private repository with a faulty {@code src/NAME.py} for each name; the earlier, the longer and riskier. */
    void open(String... names) {
        Map<String, String> files = new HashMap<>(Map.of("README.md", "A shop.\n"));
        for (int i = 0; i < names.length; i++) {
            files.put("src/" + names[i] + ".py", Shop.faulty(names[i], 200 - 10 * i));
        }
        repo = github.repo("acme/shop", files).makePrivate();
    }

    void configure(String yaml) {
        repo.commit("alice", "main", "Configure mangchi", Map.of(".github/mangchi.yml", yaml));
    }

    void becomeWorkflow() {
        String token = github.tokens().actions(repo, "contents:write", "pull_requests:write", "issues:write");
        host.becomeWorkflow(github.apiUrl(), () -> token);
    }

    void change(String name) {
        String path = "src/" + name + ".py";
        repo.commit("alice", "main", "Add a limit", Map.of(path, repo.text("main", path) + "MORE = 1\n"));
    }

    /** With storage of its own, so that all it knows of earlier sweeps comes from the repository. */
    Sweep begin(String... paths) {
        callsBefore = model.requests().size();
        outcomes.clear();
        github.forgetCalls();
        MemoryJobs storage = new MemoryJobs();
        return new Sweep(
                host, 1, repo.fullName(), List.of(paths), part -> storage.files(new JobId(part, 1, "", 0, part)));
    }

    Sweep.Done sweep(String... paths) {
        Sweep sweep = begin(paths);
        for (int steps = 0; steps < 200; steps++) {
            Sweep.Step step = step(sweep);
            if (step instanceof Sweep.Done done) {
                return done;
            } else if (step instanceof Sweep.Refined refined) {
                outcomes.add(refined.outcome());
            } else if (step instanceof Sweep.Wait wait) {
                whileWaiting.run();
                repo.ci().awaitIdle();
                clock.advance(Duration.between(clock.instant(), wait.until()));
            }
        }
        throw new AssertionError("The sweep does not end");
    }

    private static Sweep.Step step(Sweep sweep) {
        for (int tries = 1; ; tries++) {
            try {
                return sweep.advance();
            } catch (TryLaterException e) {
                if (tries == 2) {
                    return sweep.giveUp("GitHub kept failing.");
                }
            }
        }
    }

    /** The model calls of the latest sweep. */
    List<Asked> calls() {
        return model.requests().subList(callsBefore, model.requests().size());
    }

    List<String> refined() {
        return calls().stream().map(Shop::nameIn).distinct().toList();
    }

    void assertNextSweepDoesNothing() {
        sweep();
        assertThat(calls()).isEmpty();
        assertThat(github.calls()).noneMatch(Call::isWrite);
    }

    static String branch(String name) {
        return "mangchi/sweep/src-" + name + "-py";
    }

    Pull pull(String name) {
        List<Pull> pulls = repo.pulls().stream()
                .filter(pull -> pull.branch().equals(branch(name)))
                .toList();
        assertThat(pulls).as("pull requests for %s", name).hasSize(1);
        return pulls.get(0);
    }

    String dashboard() {
        assertThat(repo.issues()).hasSize(1);
        return repo.issues().get(0).body();
    }
}
