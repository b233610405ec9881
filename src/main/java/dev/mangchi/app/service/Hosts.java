package dev.mangchi.app.service;

import dev.mangchi.app.queue.Attempt;
import dev.mangchi.app.queue.Queue;
import dev.mangchi.github.Repo;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.Models;
import dev.mangchi.model.ModelSetup;
import dev.mangchi.model.Prices;
import dev.mangchi.pullrequest.Bot;
import dev.mangchi.pullrequest.CommandGate;
import dev.mangchi.pullrequest.Host;
import dev.mangchi.pullrequest.Jobs;
import dev.mangchi.runner.Runner;
import dev.mangchi.text.RefusalException;
import java.time.Clock;
import java.util.Collection;
import java.util.Optional;

/** Gives each attempt at a task a bot of its own, which can do nothing more once the task has passed to another node. */
record Hosts(OwnApp app, Means means, Queue queue, Spending spending, Meters meters, Clock clock) {
    Bot bot(Attempt attempt) {
        return new Bot(host(attempt));
    }

    Host host(Attempt attempt) {
        return new AttemptHost(this, attempt);
    }

    StoredJobs jobs(Attempt attempt) {
        return new StoredJobs(attempt, queue, clock);
    }

    private record AttemptHost(Hosts shared, Attempt attempt) implements Host {
        @Override
        public Jobs jobs() {
            return shared.jobs(attempt);
        }

        @Override
        public Models models(long installationId, boolean allowSelfReview) {
            // A job that has begun is stopped at its next call instead: it may need none.
            if (attempt.kind().equals(NoticeHandler.KIND)) {
                shared.spending().objection(installationId).ifPresent(objection -> {
                    throw new RefusalException(objection);
                });
            }
            ModelSetup setup = shared.means().models();
            Model editor = metered(setup.editor(), installationId);
            if (setup.hasReviewer()) {
                return Models.of(metered(setup.reviewer(), installationId), editor);
            }
            if (!allowSelfReview) {
                throw new RefusalException("This service has no reviewer model. Ask its operator to set one up, or add"
                        + " `--allow-self-review` to let the editor review its own work.");
            }
            return Models.selfReviewing(editor);
        }

        private Model metered(Model model, long installation) {
            return new MeteredModel(model, installation, shared.spending(), shared.meters(), attempt);
        }

        @Override
        public Repo repo(long installationId, String repository) {
            OwnApp app = shared.app();
            return app.api()
                    .installation(installationId, attempt::requireHeld)
                    .repo(repository, app.profile().identity());
        }

        @Override
        public Prices prices() {
            return shared.means().prices();
        }

        @Override
        public Collection<String> secrets() {
            return shared.means().secrets();
        }

        @Override
        public Runner runner() {
            return shared.meters().countingRounds(shared.means().runner());
        }

        @Override
        public Clock clock() {
            return shared.clock();
        }

        @Override
        public boolean pauseRequested() {
            return attempt.pauseRequested();
        }

        @Override
        public boolean isWorkflow() {
            return false;
        }

        @Override
        public Optional<CommandGate> commandGate() {
            return Optional.empty();
        }
    }
}
