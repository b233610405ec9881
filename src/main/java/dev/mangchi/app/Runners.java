package dev.mangchi.app;

import static java.lang.System.Logger.Level.INFO;

import dev.mangchi.app.settings.Settings;
import dev.mangchi.runner.Runner;
import dev.mangchi.text.RefusalException;
import java.util.Map;

/** Chooses where the loop runs, and logs it. */
final class Runners {
    private static final System.Logger LOG = System.getLogger(Runners.class.getName());

    private Runners() {}

    @SuppressWarnings("UnusedVariable")
    static Runner choose(Settings settings, Map<String, String> environment) {
        if (settings.runner() == Settings.RunnerChoice.CONTAINER) {
            throw new RefusalException("MANGCHI_RUNNER is container, but no engine is available; set it to local.");
        }
        LOG.log(INFO, "Runner: local. Refinements run inside this process.");
        return Runner.LOCAL;
    }
}
