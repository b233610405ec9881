package dev.mangchi.pullrequest;

/**
 * The bot, as the App and the Action drive it. Every method can be repeated after a failure or a kill at any point,
 * and calls for different jobs can run at once. A failure that may pass, such as a rate limit, is thrown: the host
 * tries again later, and in the end gives up.
 */
@SuppressWarnings("DoNotCallSuggester")
public final class Bot {
    public Bot(Host host) {}

    /** Answers a command, or starts its jobs. It calls no model. */
    public Answer answer(Notice notice) {
        throw new UnsupportedOperationException();
    }

    /** Takes a job as far as it can go without waiting. One caller at a time for each job. */
    public Progress advance(JobId job) {
        throw new UnsupportedOperationException();
    }

    /** Tells the commenter that the command could not be answered. The cause is a sentence, and is posted. */
    public void giveUp(Notice notice, String cause) {
        throw new UnsupportedOperationException();
    }

    /**
     * Ends a job that keeps failing or was cancelled: saves its record, so that {@code --continue} resumes it, closes
     * its draft pull request and check run, and tells the pull request. It does as much of that as it can and never
     * throws for GitHub's sake. It must not run while {@link #advance} does: ask for a pause first.
     */
    public Outcome giveUp(JobId job, String cause) {
        throw new UnsupportedOperationException();
    }
}
