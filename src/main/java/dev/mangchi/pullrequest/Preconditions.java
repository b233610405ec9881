package dev.mangchi.pullrequest;

import dev.mangchi.checks.ChecksGate;
import dev.mangchi.checks.GatePlan;
import dev.mangchi.git.ForeignCommitException;
import dev.mangchi.github.PullRequest;
import dev.mangchi.source.Admission;
import dev.mangchi.source.Secrets;
import dev.mangchi.source.SourceFile;
import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What starting and continuing both settle before any model is called. */
record Preconditions(Request request) {
    /** Refuses what cannot work here. Null when no checks are to be awaited. */
    @Nullable
    GatePlan plan(boolean gate, Pin.Wishes wishes, String head) {
        PullRequest pull = request.pull();
        if (pull.fork() && wishes.apply()) {
            throw new RefusalException("`--apply=original` does not work on a pull request from a fork, where mangchi"
                    + " cannot push. Leave it out, or write `--apply=none`.");
        }
        boolean byCommand =
                request.host().commandGate().isPresent() && wishes.checks().isEmpty() && !pull.fork();
        if (!gate || byCommand) {
            return null;
        }
        return new ChecksGate(request.session().repo(), request.host().clock())
                .plan(at(head), wishes.checks(), request.head().config().gate());
    }

    /** Without a gate, a branch that may not be created costs nothing: the review then offers a patch. */
    void requireGateBranch(String slug) {
        String branch = Places.branch(request.pull().number(), slug);
        if (request.session().repo().rules().forbidCreating(branch)
                && request.session().remote().tip(branch).isEmpty()) {
            throw new RefusalException(
                    "`--gate` needs the branch " + Replies.code(branch) + ", and a ruleset forbids creating it."
                            + " Leave `mangchi/**/*` out of that ruleset, or put mangchi on its bypass list.");
        }
    }

    void requireOwnBranch(String slug) {
        String branch = Places.branch(request.pull().number(), slug);
        if (!request.pull().fork() && request.session().remote().branches().isForeign(branch)) {
            throw new ForeignCommitException(branch);
        }
    }

    /** Whether a fork's file holds a secret that the same file on the base branch does not. */
    boolean hasForeignSecret(SourceFile file) {
        List<String> masked =
                file.shownLines().stream().filter(Secrets::holdsPlaceholder).toList();
        return request.pull().fork()
                && !masked.isEmpty()
                && !onBase(file.path())
                        .map(base -> base.shownLines().containsAll(masked))
                        .orElse(false);
    }

    private Optional<SourceFile> onBase(String path) {
        var remote = request.session().remote();
        try {
            return remote.tip(request.pull().baseBranch())
                    .flatMap(tip -> remote.at(tip.sha()).read(path, Admission.MOST_BYTES))
                    .map(bytes -> SourceFile.read(path, bytes));
        } catch (RefusalException notText) {
            return Optional.empty();
        }
    }

    private PullRequest at(String head) {
        PullRequest pull = request.pull();
        return new PullRequest(
                pull.number(),
                pull.nodeId(),
                pull.url(),
                pull.title(),
                pull.body(),
                pull.author(),
                pull.state(),
                pull.draft(),
                pull.baseBranch(),
                pull.headBranch(),
                head,
                pull.fork());
    }
}
