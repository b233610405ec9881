package dev.mangchi.action;

import dev.mangchi.github.GitHub;
import dev.mangchi.github.Identity;
import dev.mangchi.github.Proxies;
import dev.mangchi.github.Repo;
import dev.mangchi.loop.Models;
import dev.mangchi.model.ModelSetup;
import dev.mangchi.model.Prices;
import dev.mangchi.pullrequest.CommandGate;
import dev.mangchi.pullrequest.Host;
import dev.mangchi.pullrequest.MemoryJobs;
import dev.mangchi.runner.Runner;
import dev.mangchi.text.RefusalException;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A workflow's job, as the bot sees it. */
final class WorkflowHost implements Host {
    private final MemoryJobs jobs = new MemoryJobs();
    private final Inputs inputs;
    private final Clock clock;
    private final Cancellation cancellation;
    private final Log log;
    private final GitHub github;
    private final Identity self;
    private final Optional<CommandGate> gate;

    /** Asks GitHub whose the token is. */
    WorkflowHost(Inputs inputs, Clock clock, Cancellation cancellation, Log log) {
        String token = inputs.token();
        this.inputs = inputs;
        this.clock = clock;
        this.cancellation = cancellation;
        this.log = log;
        Proxies.install(inputs.environment());
        this.github = new GitHub(inputs.api(), () -> token, clock);
        this.self = github.user(Identity.ACTIONS);
        this.gate = inputs.gateCommand().map(command -> new ScratchGate(command, inputs, cancellation, log));
    }

    static List<String> secrets(Inputs inputs) {
        return Stream.concat(
                        new ModelSetup(inputs.environment()).keys().stream(), inputs.optional("GITHUB_TOKEN").stream())
                .toList();
    }

    @Override
    public MemoryJobs jobs() {
        return jobs;
    }

    @Override
    public Repo repo(long installationId, String repository) {
        return github.repo(repository, self);
    }

    @Override
    public Models models(long installationId, boolean allowSelfReview) {
        ModelSetup setup = new ModelSetup(inputs.environment());
        try {
            return allowSelfReview && !setup.hasReviewer() ? setup.selfReviewing() : setup.models();
        } catch (RefusalException e) {
            if (!e.getMessage().matches("(?s).*(OPENAI|ANTHROPIC)_API_KEY.*")) {
                throw e;
            }
            throw new RefusalException(
                    e.getMessage() + " In a workflow, a key goes under `with:`, as"
                            + " `openai_api_key: ${{ secrets.OPENAI_API_KEY }}` or `anthropic_api_key: ${{ secrets.ANTHROPIC_API_KEY }}`,"
                            + " and the secret must exist under Settings, Secrets and variables, Actions.",
                    e);
        }
    }

    @Override
    public Prices prices() {
        return Prices.from(inputs.environment());
    }

    @Override
    public Collection<String> secrets() {
        return secrets(inputs);
    }

    @Override
    public String defaultFlags() {
        return inputs.flags();
    }

    @Override
    public Runner runner() {
        return new CancellableRunner(cancellation, log);
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public boolean pauseRequested() {
        return cancellation.isRequested();
    }

    @Override
    public boolean isWorkflow() {
        return true;
    }

    @Override
    public Optional<CommandGate> commandGate() {
        return gate;
    }
}
