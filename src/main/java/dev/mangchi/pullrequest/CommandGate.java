package dev.mangchi.pullrequest;

import dev.mangchi.git.OwnCommit;
import dev.mangchi.git.Remote;
import dev.mangchi.loop.GateResult;
import dev.mangchi.source.SourceFile;

/** A gate that the host runs itself, in place of the pull request's checks. It is never used for a fork. */
@FunctionalInterface
public interface CommandGate {
    /** Judges the tree of {@code commit} with {@code updated} at its own path. */
    GateResult run(Remote remote, OwnCommit commit, SourceFile updated);
}
