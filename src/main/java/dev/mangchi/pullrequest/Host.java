package dev.mangchi.pullrequest;

import dev.mangchi.github.Repo;
import dev.mangchi.loop.Models;
import dev.mangchi.model.Prices;
import dev.mangchi.runner.Runner;
import java.time.Clock;
import java.util.Collection;
import java.util.Optional;

/** What the bot needs of the program that runs it: the App or the Action. */
public interface Host {
    Jobs jobs();

    /** A new one for each call. */
    Repo repo(long installationId, String repository);

    /**
     * Called before a job starts and whenever it runs the loop. Throws {@code RefusalException}, whose message is
     * posted, when there is no key or the installation may spend no more.
     */
    Models models(long installationId, boolean allowSelfReview);

    Prices prices();

    /** The host's own keys and tokens, which nothing that the bot posts may hold. */
    Collection<String> secrets();

    Runner runner();

    Clock clock();

    /** Polled between model calls. True makes {@link Bot#advance} save and return a wait that is already over. */
    boolean pauseRequested();

    /**
     * True for a workflow, which sees only its own jobs and gets no button clicks. The bot then offers no buttons,
     * and {@code --stop} reaches other jobs through the record, which they write after every reply.
     */
    boolean isWorkflow();

    Optional<CommandGate> commandGate();

    /** Flags that a comment overrides, and that override the repository's {@code defaults}. */
    default String defaultFlags() {
        return "";
    }
}
