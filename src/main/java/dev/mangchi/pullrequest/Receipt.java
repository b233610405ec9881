package dev.mangchi.pullrequest;

import dev.mangchi.github.Comments;
import dev.mangchi.github.Marker;
import dev.mangchi.github.Reactions;
import dev.mangchi.github.RejectedException;
import dev.mangchi.report.Outgoing;
import java.util.Map;

/** How a command is seen to have arrived: the eyes, and at most one reply in the place where it was written. */
record Receipt(Session session, Notice notice) {
    /** True if a reply had to stand in for the eyes. */
    boolean acknowledge() {
        Reactions reactions = session.repo().reactions();
        try {
            switch (notice.kind()) {
                case CONVERSATION_COMMAND ->
                    reactions.eyesOnComment(notice.source().comment());
                case DIFF_COMMAND -> reactions.eyesOnDiffComment(notice.source().comment());
                case REVIEW_COMMAND -> reactions.eyesOnReview(notice.source().review());
                default -> {}
            }
            return false;
        } catch (RejectedException e) {
            if (e.status() != 403) {
                return false;
            }
            // If this is refused too, no review could be posted either, and nothing has been spent yet.
            session.repo().comments().ensure(notice.pullRequest(), marker(), pass(Replies.render("seen", Map.of())));
            return true;
        }
    }

    /** Returns the text as it was posted. */
    String reply(String markdown, boolean replacingStandIn) {
        if (!replacingStandIn) {
            return reply(markdown, marker());
        }
        Outgoing body = pass(markdown);
        session.repo().comments().upsert(notice.pullRequest(), marker(), body);
        return body.text();
    }

    String reply(String markdown, Marker marker) {
        Outgoing body = pass(markdown);
        Comments comments = session.repo().comments();
        if (notice.kind() == Notice.Kind.DIFF_COMMAND) {
            try {
                comments.ensureReply(notice.pullRequest(), notice.source().thread(), marker, body);
                return body.text();
            } catch (RejectedException e) {
                // A thread that has been deleted leaves the conversation.
                if (e.status() != 404 && e.status() != 422) {
                    throw e;
                }
            }
        }
        comments.ensure(notice.pullRequest(), marker, body);
        return body.text();
    }

    private Marker marker() {
        return Marker.of("reply", notice.key());
    }

    private Outgoing pass(String markdown) {
        return session.plainPass().markdown(markdown);
    }
}
