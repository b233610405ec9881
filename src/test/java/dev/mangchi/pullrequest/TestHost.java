package dev.mangchi.pullrequest;

import dev.mangchi.github.Credentials;
import dev.mangchi.github.GitHub;
import dev.mangchi.github.Identity;
import dev.mangchi.github.Repo;
import dev.mangchi.kit.models.ScriptedModel;
import dev.mangchi.loop.Models;
import dev.mangchi.model.Prices;
import dev.mangchi.runner.Runner;
import dev.mangchi.text.RefusalException;
import java.net.URI;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;

/** The simplest host: jobs in memory, the loop in this process, and one scripted model. */
public final class TestHost implements Host {
    static final String KEY = "made-up-model-key-0123456789";

    private final Clock clock;
    private final ScriptedModel model;
    private LongFunction<GitHub> github;
    private Identity identity;

    MemoryJobs jobs = new MemoryJobs();
    boolean workflow;
    public boolean pause;
    int saves;
    int crashAfterSave;
    boolean hasReviewer = true;
    public String defaultFlags = "";
    public Optional<CommandGate> commandGate = Optional.empty();

    public TestHost(LongFunction<GitHub> github, Identity identity, Clock clock, ScriptedModel model) {
        this.github = github;
        this.identity = identity;
        this.clock = clock;
        this.model = model;
    }

    public void becomeWorkflow(String api, Credentials token) {
        github = none -> new GitHub(URI.create(api), token, clock);
        identity = Identity.ACTIONS;
        workflow = true;
    }

    @Override
    public Jobs jobs() {
        MemoryJobs kept = jobs;
        return new Jobs() {
            @Override
            public boolean start(JobId job, Map<String, byte[]> files) {
                boolean started = kept.start(job, files);
                saved();
                return started;
            }

            @Override
            public List<Entry> of(String repository, int pullRequest) {
                return kept.of(repository, pullRequest);
            }

            @Override
            public JobFiles files(JobId job) {
                return counting(kept.files(job));
            }

            @Override
            public void requestStop(JobId job) {
                kept.requestStop(job);
            }

            @Override
            public boolean stopRequested(JobId job) {
                return kept.stopRequested(job);
            }
        };
    }

    private JobFiles counting(JobFiles files) {
        return new JobFiles() {
            @Override
            public Map<String, byte[]> load() {
                return files.load();
            }

            @Override
            public void save(Map<String, byte[]> changed) {
                files.save(changed);
                saved();
            }
        };
    }

    private void saved() {
        if (++saves == crashAfterSave) {
            throw new Stage.Crash();
        }
    }

    @Override
    public Repo repo(long installationId, String repository) {
        return github.apply(installationId).repo(repository, identity);
    }

    @Override
    public Models models(long installationId, boolean allowSelfReview) {
        if (!hasReviewer && !allowSelfReview) {
            throw new RefusalException("There is no reviewer; add --allow-self-review.");
        }
        return hasReviewer ? model.models() : Models.selfReviewing(model);
    }

    @Override
    public Prices prices() {
        return Prices.from(Map.of());
    }

    @Override
    public Collection<String> secrets() {
        return List.of(KEY);
    }

    @Override
    public Runner runner() {
        return Runner.LOCAL;
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public boolean pauseRequested() {
        return pause;
    }

    @Override
    public boolean isWorkflow() {
        return workflow;
    }

    @Override
    public Optional<CommandGate> commandGate() {
        return commandGate;
    }

    @Override
    public String defaultFlags() {
        return defaultFlags;
    }
}
