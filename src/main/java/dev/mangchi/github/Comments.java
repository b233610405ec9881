package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mangchi.report.Outgoing;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Comments in a pull request's conversation, and replies in the threads of its diff. */
public final class Comments {
    private final Api api;
    private final Identity self;

    Comments(Api api, Identity self) {
        this.api = api;
        this.self = self;
    }

    /** The comments on the diff that were written or edited since then, oldest first. */
    public List<Post> onDiffSince(int number, Instant time) {
        String since = Api.encode(time.truncatedTo(ChronoUnit.SECONDS).toString());
        return list(diff(number) + "?since=" + since).toList();
    }

    public Optional<Post> find(int number, Marker marker) {
        return find(conversation(number), marker);
    }

    /** Posts the comment, unless one with this marker is there. */
    public Post ensure(int number, Marker marker, Outgoing body) {
        return find(number, marker).orElseGet(() -> post(number, marker, body));
    }

    /** Posts the comment, or brings the one with this marker up to date. */
    public Post upsert(int number, Marker marker, Outgoing body) {
        return find(number, marker)
                .map(found -> found.body().equals(marker.after(body)) ? found : edit(found.id(), marker, body))
                .orElseGet(() -> post(number, marker, body));
    }

    public Post edit(long id, Marker marker, Outgoing body) {
        return Post.from(api.patch("/issues/comments/" + id, request(marker, body)));
    }

    /** Replies under a thread's first comment on the diff, unless a reply with this marker is there. */
    public Post ensureReply(int number, long firstCommentId, Marker marker, Outgoing body) {
        return find(diff(number), marker)
                .orElseGet(() ->
                        Post.from(api.post(diff(number) + "/" + firstCommentId + "/replies", request(marker, body))));
    }

    private Post post(int number, Marker marker, Outgoing body) {
        return Post.from(api.post(conversation(number), request(marker, body)));
    }

    private Optional<Post> find(String path, Marker marker) {
        return list(path).filter(post -> post.has(marker, self)).findFirst();
    }

    private Stream<Post> list(String path) {
        return api.list(path).map(Post::from);
    }

    private static String conversation(int number) {
        return "/issues/" + number + "/comments";
    }

    private static String diff(int number) {
        return "/pulls/" + number + "/comments";
    }

    private static JsonNode request(Marker marker, Outgoing body) {
        return Json.object().put("body", marker.after(body));
    }
}
