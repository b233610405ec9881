package dev.mangchi.pullrequest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.store.VersionedJson;

/**
 * The little that the bot needs of a webhook event, small enough to store before the event is acknowledged.
 *
 * @param key the same for every delivery of one comment, so that it runs once
 * @param installationId 0 when the event names none, as in a workflow
 * @param repository {@code owner/name}
 * @param pullRequest 0 for {@link Kind#CHECKS_CHANGED}
 * @param text what follows {@code /mangchi}, a line for each command; a button stands for such a line
 */
public record Notice(
        Kind kind,
        String key,
        long installationId,
        String repository,
        int pullRequest,
        String sender,
        String text,
        Source source) {
    private static final VersionedJson<Notice> FORMAT = new VersionedJson<>("a stored event", 1, Notice.class);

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
     * Where it happened; each part is empty or 0 when it does not apply.
     *
     * @param path the file of a diff comment
     * @param thread the first comment of a diff comment's thread
     * @param review a review's GraphQL id
     * @param run the job whose check run has the button
     */
    public record Source(long comment, String path, long thread, String review, String run, String commit) {
        static Source comment(long id) {
            return new Source(id, "", 0, "", "", "");
        }

        static Source diffComment(long id, String path, long thread) {
            return new Source(id, path, thread, "", "", "");
        }

        static Source review(String nodeId) {
            return new Source(0, "", 0, nodeId, "", "");
        }

        static Source button(String run) {
            return new Source(0, "", 0, "", run, "");
        }

        static Source commit(String sha) {
            return new Source(0, "", 0, "", "", sha);
        }
    }

    /** The commit whose checks changed, or the head that was pushed. */
    public String commit() {
        return source.commit();
    }

    public String toJson() {
        return new String(FORMAT.write(this), UTF_8);
    }

    /** Throws {@code RefusalException} for what a newer release stored. */
    public static Notice fromJson(String json) {
        return FORMAT.read(json.getBytes(UTF_8));
    }
}
