package dev.mangchi.pullrequest;

import dev.mangchi.comment.Command;
import dev.mangchi.flags.RefineFlags;
import dev.mangchi.git.Entry;
import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.Transitions;
import dev.mangchi.text.RefusalException;
import java.util.List;

/** {@code /mangchi --continue} and its button: a new job that goes on from the last saved reply. */
record ContinueRefinement(Request request) {
    Response run() {
        request.requireOpen();
        return Refinements.of(request).forEachNamed(refinement -> !refinement.isFinished(), this::resume);
    }

    private Response resume(Known known) {
        known.requireIdle(request.host());
        Known.Saved saved = known.load();
        Refinement paused = saved.refinement();
        if (paused.isFinished()) {
            throw new RefusalException("The refinement of " + Replies.code(known.path()) + " has ended; "
                    + Replies.command(known.path()) + " starts a new one.");
        }
        Refinement resumed =
                Transitions.resume(paused, request.command().flags().rulings());
        boolean vouched = saved.isVouchedFor(request);
        if (!vouched && everPassed(paused)) {
            throw unconfirmed(known, "says that the gate has passed");
        }
        String head = head(known, saved, vouched);
        Pin.Wishes wishes = wishes(saved, vouched);
        Preconditions preconditions = new Preconditions(request);
        preconditions.requireOwnBranch(known.slug());
        Order order = new Order(
                Order.Task.REFINE,
                request.generation(known.slug()) + 1,
                request.now(),
                head.equals(request.pull().headSha()) ? request.head().diffOf(known.path()) : "",
                preconditions.plan(paused.options().gate(), wishes, head),
                vouched ? List.of() : List.of(unvouchedNote(saved)),
                preconditions.hasForeignSecret(paused.original()));
        request.host().models(request.notice().installationId(), wishes.allowSelfReview());
        Pin pin =
                saved.pin().continuedBy(request.jobFor(known.path()), paused.status() == Status.ABORTED, head, wishes);
        return request.start(pin, order, resumed, saved.transcripts());
    }

    private static boolean everPassed(Refinement refinement) {
        return refinement.gateRuns().stream().anyMatch(run -> run.result().outcome() == GateResult.Outcome.PASSED);
    }

    /**
     * While the file is unchanged the refinement follows the head, where what broke the gate may have been mended. Not
     * after a pass, which would then seem to be about a head that the gate never saw.
     */
    private String head(Known known, Known.Saved saved, boolean vouched) {
        if (everPassed(saved.refinement())) {
            return saved.pin().head();
        }
        String path = saved.pin().path();
        String read = Entry.idOf(saved.refinement().original().bytes());
        if (request.head()
                .files()
                .entry(path)
                .filter(now -> now.isFile() && now.id().equals(read))
                .isPresent()) {
            return request.pull().headSha();
        }
        if (!vouched) {
            // The record could name any commit, a fork's too, and mangchi would push on top of it.
            throw unconfirmed(known, "is about another version of the file");
        }
        return saved.pin().head();
    }

    private Pin.Wishes wishes(Known.Saved saved, boolean vouched) {
        Command command = request.command();
        RefineFlags flags = command.flags();
        Pin.Wishes before = saved.pin().wishes();
        if (command.gate() != null
                && command.options().gate() != saved.refinement().options().gate()) {
            throw new RefusalException("The gate cannot be turned on or off in a refinement that has begun; leave"
                    + " `--gate` out, or end this one with `--stop` and start again.");
        }
        return new Pin.Wishes(
                command.gate() == null ? before.checks() : command.namedChecks(),
                flags.mentionsApply() ? flags.appliesToOriginal() : before.apply() && vouched,
                flags.allowsSelfReview() || (before.allowSelfReview() && vouched),
                before.trailInCommit() && vouched);
    }

    private static RefusalException unconfirmed(Known known, String claim) {
        return new RefusalException("The record of " + Replies.code(known.path()) + " " + claim
                + ", and no review by mangchi confirms it. End it with " + Replies.command("--stop", known.slug())
                + " and start again.");
    }

    private static String unvouchedNote(Known.Saved saved) {
        return "This went on from a record that no earlier review confirms, so read the commit before you take it."
                + (saved.pin().wishes().apply() ? " An earlier `--apply=original` was not carried over." : "");
    }
}
