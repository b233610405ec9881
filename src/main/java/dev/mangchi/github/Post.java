package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;

/**
 * A comment or a review.
 *
 * @param author empty for a deleted account
 */
public record Post(long id, String url, String author, boolean bot, String body, Instant created, boolean edited) {
    static Post from(JsonNode post) {
        Instant created = Json.time(post, post.has("created_at") ? "/created_at" : "/submitted_at");
        return new Post(
                post.path("id").asLong(),
                Json.text(post, "/html_url"),
                Json.text(post, "/user/login"),
                Json.text(post, "/user/type").equals("Bot"),
                Json.text(post, "/body"),
                created,
                Json.time(post, "/updated_at").isAfter(created));
    }

    /** Whether mangchi posted it with that marker. */
    public boolean has(Marker marker, Identity self) {
        return marker.marks(self, author, body);
    }
}
