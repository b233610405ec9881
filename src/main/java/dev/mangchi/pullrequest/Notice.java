package dev.mangchi.pullrequest;

/**
 * The little that the bot needs of a webhook event, small enough to store before the event is acknowledged.
 *
 * @param key the same for every delivery of one comment, so that it runs once
 * @param installationId 0 when the event names none, as in a workflow
 * @param repository {@code owner/name}
 * @param pullRequest 0 for {@link Kind#CHECKS_CHANGED}
 * @param sourceId the comment, review or check run
 * @param text the command's line, or the button's identifier
 */
public record Notice(
        Kind kind,
        String key,
        long installationId,
        String repository,
        int pullRequest,
        String sender,
        long sourceId,
        String text,
        Anchor anchor) {

    /** What happened. */
    public enum Kind {
        CONVERSATION_COMMAND,
        DIFF_COMMAND,
        REVIEW_COMMAND,
        BUTTON,
        /** Not for {@link Bot#answer}: the host wakes the jobs that wait for {@link #commit()}. */
        CHECKS_CHANGED,
        CLOSED,
        PUSHED
    }

    /**
     * Where it happened; each part is empty when it does not apply.
     *
     * @param path the file of a diff comment
     * @param thread the first comment of a diff comment's thread
     * @param nodeId a review's GraphQL id
     * @param slug the refinement that a button belongs to
     */
    public record Anchor(String commit, String path, long thread, String nodeId, String slug) {
        static final Anchor NONE = new Anchor("", "", 0, "", "");
    }

    /** The commit whose checks changed, or the head that was pushed. */
    public String commit() {
        return anchor.commit();
    }

    public String toJson() {
        return Stored.write(this);
    }

    /** Throws {@code RefusalException} for what a newer release stored. */
    public static Notice fromJson(String json) {
        return Stored.read(json, Notice.class, "A stored event");
    }
}
