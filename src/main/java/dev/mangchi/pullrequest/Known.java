package dev.mangchi.pullrequest;

import dev.mangchi.github.TryLaterException;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.text.RefusalException;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The latest refinement of one file on a pull request.
 *
 * @param path the slug, if the record is too damaged to tell
 * @param lastJob the id of the job that last had it
 * @param active the job that has it now
 * @param loader throws {@code RefusalException} for a record that cannot be used
 */
record Known(
        String slug, String path, String lastJob, @Nullable JobId active, Supplier<Saved> loader) {
    /**
     * All that a further job needs.
     *
     * @param ownWork whether a job of this host made it, as opposed to a branch that others can write to
     */
    record Saved(Pin pin, Refinement refinement, Map<String, byte[]> transcripts, boolean ownWork) {
        /** Whether it is known to be as mangchi left it. */
        boolean isVouchedFor(Request request) {
            return ownWork
                    || request.session()
                            .repo()
                            .reviews()
                            .find(request.pull().number(), pin.reviewMarker(refinement))
                            .isPresent();
        }
    }

    Saved load() {
        return loader.get();
    }

    /** People answer a review at once, while its job is still tidying up: that is no reason to refuse them. */
    void requireIdle(Host host) {
        if (active != null && load().refinement().status() == Status.RUNNING) {
            throw Request.stillRunning(path, slug);
        }
        if (active != null && host.isWorkflow()) {
            // It is this very comment's job, which runs only after the answer.
            throw new RefusalException("mangchi ends the refinement of " + Replies.code(path)
                    + " first; write the command after `--stop` again, in a new comment.");
        }
        if (active != null) {
            throw new TryLaterException("The last job on this file is still finishing.");
        }
    }
}
