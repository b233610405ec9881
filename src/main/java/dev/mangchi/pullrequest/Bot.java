package dev.mangchi.pullrequest;

import dev.mangchi.loop.TerminationReason;
import dev.mangchi.loop.Transitions;

/**
 * The bot, as the App and the Action drive it. Every method can be repeated after a failure or a kill at any point,
 * and calls for different jobs can run at once. A failure that may pass, such as a rate limit, is thrown: the host
 * tries again later, and in the end gives up. A {@code RefusalException} means that the pull request could not be told.
 */
public final class Bot {
    private final Host host;

    public Bot(Host host) {
        this.host = host;
    }

    /** Answers a command, or starts its jobs. It calls no model. */
    public Answer answer(Notice notice) {
        return switch (notice.kind()) {
            case CHECKS_CHANGED -> Answer.IGNORED;
            case CLOSED -> new CleanUpAfterClose(session(notice), notice).run();
            case PUSHED -> new CheckConfig(session(notice), notice).run();
            case CONVERSATION_COMMAND, DIFF_COMMAND, REVIEW_COMMAND, BUTTON ->
                new AnswerCommands(session(notice), notice).run();
        };
    }

    /** Takes a job as far as it can go without waiting. One caller at a time for each job. */
    public Progress advance(JobId job) {
        return new AdvanceJob(Job.open(host, job)).run();
    }

    /** Tells the commenter that the command could not be answered. The cause is a sentence, and is posted. */
    public void giveUp(Notice notice, String cause) {
        if (notice.commit().isEmpty()) {
            new AnswerCommands(session(notice), notice).giveUp(cause);
        }
    }

    /**
     * Ends a job that keeps failing or was cancelled: saves its record, so that {@code --continue} resumes it, closes
     * its draft pull request and check run, and tells the pull request. It does as much of that as it can and never
     * throws for GitHub's sake. It must not run while {@link #advance} does: ask for a pause first.
     */
    public Outcome giveUp(JobId id, String cause) {
        Job job = Job.open(host, id);
        job.workspace().save(Transitions.abort(job.refinement(), TerminationReason.INTERRUPTED, cause));
        return new DeliverResult(job).giveUp(cause);
    }

    private Session session(Notice notice) {
        return Session.open(host, notice.installationId(), notice.repository());
    }
}
