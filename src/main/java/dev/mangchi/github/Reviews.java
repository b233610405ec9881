package dev.mangchi.github;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.report.Outgoing;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Reviews of a pull request. mangchi's only comment: they never approve or block. */
public final class Reviews {
    private final Api api;
    private final Identity self;

    /** A comment on lines of the new version of a file, which must lie within one hunk of the diff. */
    public record Inline(String path, int firstLine, int lastLine, Outgoing body) {}

    Reviews(Api api, Identity self) {
        this.api = api;
        this.self = self;
    }

    /** Oldest first. */
    public List<Post> list(int number) {
        return api.list(path(number)).map(Post::from).toList();
    }

    public Optional<Post> find(int number, Marker marker) {
        return list(number).stream().filter(review -> review.has(marker, self)).findFirst();
    }

    /**
     * Posts the review on that commit, unless one with this marker is there. If GitHub refuses it with its inline
     * comments, it posts {@code bodyAlone} without them.
     */
    public Post ensure(
            int number,
            String commit,
            Marker marker,
            Outgoing body,
            List<Inline> inline,
            Supplier<Outgoing> bodyAlone) {
        return find(number, marker).orElseGet(() -> {
            try {
                return post(number, commit, marker.after(body), inline);
            } catch (RejectedException e) {
                if (e.status() != 422 || inline.isEmpty()) {
                    throw e;
                }
                return post(number, commit, marker.after(bodyAlone.get()), List.of());
            }
        });
    }

    private Post post(int number, String commit, String body, List<Inline> inline) {
        ObjectNode request =
                Json.object().put("commit_id", commit).put("event", "COMMENT").put("body", body);
        ArrayNode comments = request.putArray("comments");
        for (Inline comment : inline) {
            ObjectNode anchored = comments.addObject()
                    .put("path", comment.path())
                    .put("body", comment.body().text())
                    .put("line", comment.lastLine())
                    .put("side", "RIGHT");
            if (comment.firstLine() < comment.lastLine()) {
                anchored.put("start_line", comment.firstLine()).put("start_side", "RIGHT");
            }
        }
        return Post.from(api.post(path(number), request));
    }

    private static String path(int number) {
        return "/pulls/" + number + "/reviews";
    }
}
