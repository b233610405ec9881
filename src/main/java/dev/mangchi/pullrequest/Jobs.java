package dev.mangchi.pullrequest;

import java.util.List;
import java.util.Map;

/** The host's queue of refinements. A job is active until {@link Bot#advance} is done or the host gives it up. */
public interface Jobs {
    /** A job that the host still knows. */
    record Entry(JobId job, boolean active) {}

    /**
     * Stores the job with its files and schedules it, all or nothing. Returns false, doing nothing, if another job is
     * active for the same pull request and path. If this very id is known, active or not, it does nothing and
     * returns true.
     */
    boolean start(JobId job, Map<String, byte[]> files);

    /** The jobs of a pull request, oldest first. Ended ones may be forgotten after a while. */
    List<Entry> of(String repository, int pullRequest);

    JobFiles files(JobId job);

    /** Remembers the request, and wakes the job if it is waiting. */
    void requestStop(JobId job);

    boolean stopRequested(JobId job);
}
