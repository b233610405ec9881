package dev.mangchi.pullrequest;

import dev.mangchi.git.Branches;
import dev.mangchi.git.OwnCommit;
import dev.mangchi.git.Remote;
import dev.mangchi.github.PullRequest;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.loop.Refinement;
import dev.mangchi.source.Admission;
import dev.mangchi.source.Merge;
import dev.mangchi.text.RefusalException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Gives the pull request's own branch a refinement's change: only forward, and only after a gate has passed. */
record HeadUpdate(SuggestedCommit suggestion, PullRequest pull, String pinnedHead) {
    /**
     * The branch's tip, which has the change.
     *
     * @param onto the tip's parent; not the pinned head if the head had moved
     */
    record Applied(String commit, String onto) {}

    static boolean isHeldByGate(Refinement refinement) {
        return refinement.options().gate() && !Gatekeeper.hasPassed(refinement);
    }

    /** Repeating it changes nothing. Throws {@code RefusalException} with the reason why not. */
    Applied apply() {
        Refinement refinement = suggestion.refinement();
        OwnCommit pinned = OwnCommit.headOf(pull, pinnedHead);
        if (isHeldByGate(refinement)) {
            throw new RefusalException("The gate has not passed on the change to " + Replies.code(refinement.path())
                    + ", so mangchi does not apply it. "
                    + (refinement.isFinished()
                            ? "Cherry-pick it from " + Replies.code(sideBranch()) + " if you want it all the same."
                            : Replies.command("--continue", refinement.slug()) + " goes on with it."));
        }
        // Git knows the tip sooner than the API does.
        OwnCommit tip = remote().tip(pull.headBranch())
                .map(found -> OwnCommit.headOf(pull, found.sha()))
                .orElseThrow(() -> new RefusalException("This pull request's branch is gone; restore it first."));
        Branches branches = remote().branches();
        Optional<String> suggested = tip.sha().equals(pinnedHead) ? onSideBranch(pinned) : Optional.empty();
        if (suggested.isPresent()) {
            return pushed(suggested.filter(sha -> branches.fastForward(pinned, sha)), tip);
        }
        byte[] current = remote().at(tip.sha())
                .read(refinement.path(), Admission.MOST_BYTES)
                .orElseThrow(() -> conflict("the file is no longer there"));
        byte[] merged = Merge.threeWay(
                        refinement.original().bytes(),
                        current,
                        refinement.updated().bytes())
                .orElseThrow(() -> conflict("the lines that mangchi changed have changed too"));
        if (Arrays.equals(merged, current)) {
            List<String> parents = remote().parents(tip.sha());
            return new Applied(tip.sha(), parents.isEmpty() ? tip.sha() : parents.get(0));
        }
        return pushed(branches.append(tip, suggestion.change(tip, merged)), tip);
    }

    /** The very commit that the review names, which has its checks. Empty if that branch is not mangchi's to write. */
    private Optional<String> onSideBranch(OwnCommit pinned) {
        try {
            return remote().branches().isForeign(sideBranch())
                    ? Optional.empty()
                    : Optional.of(suggestion.push(sideBranch(), pinned));
        } catch (RefusalException notNeeded) {
            return Optional.empty();
        }
    }

    private static Applied pushed(Optional<String> commit, OwnCommit tip) {
        return new Applied(
                commit.orElseThrow(() -> new TryLaterException("The pull request's branch moved during the push.")),
                tip.sha());
    }

    private RefusalException conflict(String cause) {
        String path = suggestion.refinement().path();
        return new RefusalException("The head has moved since mangchi read " + Replies.code(path) + " at "
                + Replies.sha(pinnedHead) + ", and " + cause + ", so nothing was pushed. Cherry-pick the change from "
                + Replies.code(sideBranch()) + " and resolve it, or start again with " + Replies.command(path) + ".");
    }

    private String sideBranch() {
        return Places.branch(pull.number(), suggestion.refinement().slug());
    }

    private Remote remote() {
        return suggestion.session().remote();
    }
}
