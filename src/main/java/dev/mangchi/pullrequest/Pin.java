package dev.mangchi.pullrequest;

import dev.mangchi.github.Marker;
import dev.mangchi.loop.Refinement;
import dev.mangchi.store.VersionedJson;
import java.util.List;

/**
 * What ties a refinement to its pull request. It goes into the record, so that a later job can go on from there.
 *
 * @param origin the job that began the refinement
 * @param run the job whose check run and review these are; each {@code --continue} is a new one
 * @param job the job that last had the refinement, which after {@code --stop} is not the run
 */
record Pin(String origin, String run, String job, String path, String head, Wishes wishes) {
    static final VersionedJson<Pin> FILE = new VersionedJson<>("pull-request.json", 1, Pin.class);

    /** What was asked for besides the loop's own options. */
    record Wishes(List<String> checks, boolean apply, boolean allowSelfReview, boolean trailInCommit) {}

    static Pin starting(JobId job, String head, Wishes wishes) {
        return new Pin(job.id(), job.id(), job.id(), job.path(), head, wishes);
    }

    /** A run that was killed before it ended goes on as the same run, whose check is still in progress. */
    Pin continuedBy(JobId next, boolean runEnded, String newHead, Wishes newWishes) {
        return new Pin(origin, runEnded ? next.id() : run, next.id(), path, newHead, newWishes);
    }

    boolean isContinued() {
        return !run.equals(origin);
    }

    Pin stoppedBy(JobId next) {
        return new Pin(origin, run, next.id(), path, head, wishes);
    }

    /** It covers all that a push depends on, so that mangchi's own review vouches for an unaltered record. */
    Marker reviewMarker(Refinement refinement) {
        return Marker.of(
                "review",
                String.join(
                        "\n",
                        run,
                        path,
                        head,
                        refinement.updated().sha256(),
                        refinement.options().gate() + " " + Gatekeeper.hasPassed(refinement),
                        wishes.apply() + " " + wishes.trailInCommit(),
                        String.join("\n", wishes.checks())));
    }
}
