package dev.mangchi.pullrequest;

import dev.mangchi.github.Marker;
import dev.mangchi.github.Post;
import dev.mangchi.github.PullRequest;
import dev.mangchi.github.RejectedException;
import dev.mangchi.github.Reviews;
import dev.mangchi.loop.Refinement;
import dev.mangchi.report.PullRequestFacts;
import dev.mangchi.report.Review;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A run's one review.
 *
 * @param continued whether an earlier run may have posted some of its inline comments, which are then not repeated
 */
public record RationaleReview(Session session, Refinement refinement, Marker marker, boolean continued) {
    /** Posts it on the head that was read, unless it is there. The diff is the file's at that head, or empty. */
    public Post ensure(PullRequest pull, PullRequestFacts facts, String diff) {
        Review review = session.reports().review(refinement, facts, diff.isEmpty() || !pull.open() ? null : diff);
        Set<String> said = continued && !review.comments().isEmpty() ? saidOnDiff(pull) : Set.of();
        List<Reviews.Inline> inline = review.comments().stream()
                .filter(comment -> !said.contains(comment.body().text()))
                .map(comment ->
                        new Reviews.Inline(refinement.path(), comment.startLine(), comment.line(), comment.body()))
                .toList();
        Reviews reviews = session.repo().reviews();
        try {
            return reviews.ensure(pull.number(), facts.head(), marker, review.body(), inline, review::body);
        } catch (RejectedException e) {
            if (e.status() != 422 || pull.headSha().equals(facts.head())) {
                throw e;
            }
            // A force-push has taken that head out of the pull request. The body still names it.
            return reviews.ensure(pull.number(), pull.headSha(), marker, review.body(), List.of(), review::body);
        }
    }

    private Set<String> saidOnDiff(PullRequest pull) {
        return session.repo().comments().onDiffSince(pull.number(), Instant.EPOCH).stream()
                .filter(comment -> session.repo().self().is(comment.author()))
                .map(Post::body)
                .collect(Collectors.toSet());
    }
}
