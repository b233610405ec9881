package dev.mangchi.app;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import dev.mangchi.app.settings.Settings.RunnerChoice;
import dev.mangchi.runner.ContainerRunner;
import dev.mangchi.runner.Runner;
import dev.mangchi.text.RefusalException;
import java.util.Map;
import java.util.Optional;

/** Chooses where the loop runs, and logs it. */
final class Runners {
    private static final System.Logger LOG = System.getLogger(Runners.class.getName());
    private static final String LOCAL = "Runner: local, so refinements run in this process and not in a container.";

    private Runners() {}

    static Runner choose(RunnerChoice choice, Map<String, String> environment) {
        if (choice == RunnerChoice.LOCAL) {
            LOG.log(INFO, LOCAL);
            return Runner.LOCAL;
        }
        Optional<ContainerRunner> container = ContainerRunner.find(environment);
        if (container.isPresent()) {
            LOG.log(INFO, "Runner: container (" + container.get() + ").");
            return container.get();
        }
        String obstacle = ContainerRunner.whyNone(environment);
        if (choice == RunnerChoice.CONTAINER) {
            throw new RefusalException("MANGCHI_RUNNER asks for a container. " + obstacle);
        }
        LOG.log(WARNING, LOCAL + " " + obstacle);
        return Runner.LOCAL;
    }
}
