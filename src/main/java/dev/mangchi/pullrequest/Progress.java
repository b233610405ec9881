package dev.mangchi.pullrequest;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How far {@link Bot#advance} took a job. */
public sealed interface Progress {
    /** The job is over. */
    record Done(Outcome outcome) implements Progress {}

    /** Advance it again at that instant, or as soon as the checks of that commit change. */
    record Wait(Instant until, @Nullable String commit) implements Progress {}
}
