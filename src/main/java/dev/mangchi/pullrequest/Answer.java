package dev.mangchi.pullrequest;

import java.util.List;

/**
 * What came of a notice.
 *
 * @param reply the Markdown that was posted, or empty
 */
public record Answer(Kind kind, String reply, List<JobId> started) {
    static final Answer IGNORED = new Answer(Kind.IGNORED, "", List.of());

    /** For metrics and exit statuses. */
    public enum Kind {
        IGNORED,
        DENIED,
        REFUSED,
        ANSWERED,
        STARTED
    }
}
