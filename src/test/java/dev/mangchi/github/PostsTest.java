package dev.mangchi.github;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.mangchi.github.CheckUpdate.Annotation;
import dev.mangchi.github.CheckUpdate.Button;
import dev.mangchi.github.Reviews.Inline;
import dev.mangchi.kit.github.Comment;
import dev.mangchi.kit.github.DiffComment;
import dev.mangchi.kit.github.Pull;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PostsTest extends OnFakeGitHub {
    private static final Marker MARKER = Marker.of("test", "1");
    private final Pull pull = shop.openPull("alice", "feature", Map.of("src/a.py", "one\nTWO\nthree\n"));

    @Test
    void aMarkerInSomeoneElsesPostCountsForNothing() {
        String forged = MARKER.after(words("Done."));
        pull.comment("mallory", forged);
        pull.review("mallory", forged);
        shop.openIssue("mallory", "Dashboard", forged);

        assertThat(repo.comments().find(pull.number(), MARKER)).isEmpty();
        assertThat(repo.reviews().find(pull.number(), MARKER)).isEmpty();
        assertThat(repo.issues().find(MARKER)).isEmpty();
    }

    @Test
    void aMarkerQuotedInOurOwnPostCountsForNothing() {
        repo.comments().ensure(pull.number(), Marker.of("test", "other"), words(MARKER.after(words("quoted"))));

        assertThat(repo.comments().find(pull.number(), MARKER)).isEmpty();
    }

    @Test
    void aCommentAndAnIssueAreEditedInPlaceOnlyWhenTheyChange() {
        IntStream.range(0, 101).forEach(i -> pull.comment("alice", "Chatter"));
        for (String text : List.of("first", "second", "second")) {
            repo.comments().upsert(pull.number(), MARKER, words(text));
            repo.issues().upsert(MARKER, words("Dashboard"), words(text));
        }

        assertThat(pull.botComments())
                .singleElement()
                .extracting(Comment::body)
                .asString()
                .startsWith("second\n\n<!--");
        assertThat(shop.issues()).singleElement().matches(issue -> issue.body().startsWith("second"));
        assertThat(fake.calls("PATCH", "")).hasSize(2);
    }

    @Test
    void aCommandGetsEyesInEachPlaceAndAThreadGetsOneReply() {
        Comment comment = pull.comment("alice", "/mangchi");
        DiffComment onDiff = pull.commentOnDiff("alice", "src/a.py", 2, "/mangchi");
        var review = pull.review("alice", "/mangchi");

        for (int twice = 0; twice < 2; twice++) {
            repo.reactions().eyesOnComment(comment.id());
            repo.reactions().eyesOnDiffComment(onDiff.id());
            repo.reactions().eyesOnReview(review.nodeId());
            repo.comments().ensureReply(pull.number(), onDiff.id(), MARKER, words("No."));
        }

        assertThat(List.of(comment, onDiff, review))
                .allSatisfy(post -> assertThat(post.reactions()).containsExactly("eyes"));
        assertThat(repo.comments().onDiffSince(pull.number(), clock.instant().minusSeconds(60)))
                .hasSize(2);
        assertThat(pull.diffComments())
                .hasSize(2)
                .last()
                .matches(reply -> reply.inReplyTo().orElseThrow().equals(onDiff));
    }

    @Test
    void inlineCommentsAreAnchoredOnTheNewLines() {
        review(new Inline("src/a.py", 2, 2, words("one line")), new Inline("src/a.py", 1, 3, words("a range")));

        assertThat(pull.reviews().get(0).state()).isEqualTo("COMMENTED");
        assertThat(pull.reviews().get(0).comments())
                .extracting(DiffComment::startLine, DiffComment::line)
                .containsExactly(tuple(2, 2), tuple(1, 3));
    }

    @Test
    void aRefusedAnchorLeavesTheReviewWithoutInlineComments() {
        review(new Inline("src/a.py", 2, 2, words("fits")), new Inline("README.md", 1, 1, words("outside")));

        assertThat(pull.reviews())
                .singleElement()
                .matches(review ->
                        review.body().startsWith("alone") && review.comments().isEmpty());
    }

    @Test
    void annotationsArriveOnceThoughTheEndIsSentAgain() {
        List<Annotation> annotations = IntStream.rangeClosed(1, 70)
                .mapToObj(line ->
                        new Annotation("src/a.py", line, line, CheckUpdate.Level.WARNING, words("t"), words("m")))
                .toList();
        var end = new CheckUpdate(
                CheckUpdate.State.NEUTRAL,
                words("Done"),
                words("s"),
                annotations,
                List.of(new Button("apply", "Apply", "Take it")));
        long id = repo.checkRuns()
                .ensure(pull.head(), "src/a.py", "job", CheckUpdate.progress(words("Round 1"), words("s")));

        repo.checkRuns().update(id, end);
        repo.checkRuns().update(id, end);
        assertThat(repo.checkRuns().ensure(pull.head(), "src/a.py", "job", end)).isEqualTo(id);

        assertThat(shop.checks().named("mangchi / src/a.py")).singleElement().satisfies(run -> {
            assertThat(run.conclusion()).isEqualTo("neutral");
            assertThat(run.annotations()).hasSize(70).doesNotHaveDuplicates();
            assertThat(run.buttons()).hasSize(1);
        });
    }

    private void review(Inline... inline) {
        repo.reviews().ensure(pull.number(), pull.head(), MARKER, words("body"), List.of(inline), () -> words("alone"));
    }
}
