package dev.mangchi.pullrequest;

import dev.mangchi.github.TryLaterException;
import dev.mangchi.text.RefusalException;
import java.lang.System.Logger.Level;
import java.util.Optional;

/**
 * Runs steps that a job can end without.
 *
 * @param lastChance whether even a failure that may pass leaves the step out, since the job will not be tried again
 */
public record Attempts(Session session, boolean lastChance) {
    private static final System.Logger LOG = System.getLogger(Attempts.class.getName());

    /** Why the step was left out, if it was. */
    public Optional<String> run(Runnable step) {
        try {
            step.run();
            return Optional.empty();
        } catch (RefusalException e) {
            return Optional.of(e.getMessage());
        } catch (RuntimeException e) {
            if (!lastChance) {
                throw e;
            }
            LOG.log(
                    Level.WARNING,
                    "A step was left out: {0}",
                    session.plainPass().log(e.toString()));
            return Optional.of(
                    e instanceof TryLaterException later
                            ? later.getMessage()
                            : "mangchi met an error; its log has the details.");
        }
    }
}
