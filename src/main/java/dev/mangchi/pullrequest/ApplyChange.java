package dev.mangchi.pullrequest;

import dev.mangchi.loop.Refinement;
import dev.mangchi.text.RefusalException;
import java.util.Map;

/** {@code /mangchi apply} and its button. */
record ApplyChange(Request request) {
    Response run() {
        request.requireOpen();
        return Refinements.of(request).forEachNamed(Refinement::hasChanges, this::apply);
    }

    private Response apply(Known known) {
        known.requireIdle(request.host());
        Known.Saved saved = known.load();
        Refinement refinement = saved.refinement();
        String path = Replies.code(known.path());
        if (!refinement.hasChanges()) {
            throw new RefusalException("The refinement of " + path + " changed nothing, so there is nothing to apply.");
        }
        if (!saved.isVouchedFor(request)) {
            throw new RefusalException("No review by mangchi matches the record of " + path
                    + ", which is still being written or has been altered, so nothing was pushed. "
                    + (refinement.isFinished()
                            ? Replies.command(known.path()) + " starts again."
                            : "Wait for the review, or resume it with " + Replies.command("--continue", known.slug())
                                    + "."));
        }
        String pinned = saved.pin().head();
        SuggestedCommit suggestion = new SuggestedCommit(
                request.session(), refinement, request.host().clock().instant());
        if (saved.pin().wishes().trailInCommit()) {
            suggestion = suggestion.withTrail(saved.transcripts());
        }
        HeadUpdate.Applied applied = new HeadUpdate(suggestion, request.pull(), pinned).apply();
        return Response.saying(Replies.render(
                "applied",
                Map.of(
                        "path", path,
                        "commit", applied.commit().substring(0, 7),
                        "moved", !applied.onto().equals(pinned),
                        "gated", refinement.options().gate(),
                        "pinned", Replies.sha(pinned))));
    }
}
