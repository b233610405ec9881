package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * A pull request at the moment it was read.
 *
 * @param author empty for a deleted account
 * @param fork whether the head lies in another repository, also one that was deleted
 */
public record PullRequest(
        int number,
        String nodeId,
        String url,
        String title,
        String body,
        String author,
        State state,
        boolean draft,
        String baseBranch,
        String headBranch,
        String headSha,
        boolean fork) {
    public enum State {
        OPEN,
        CLOSED,
        MERGED
    }

    /** From an API answer or a webhook's payload. */
    public static PullRequest from(JsonNode pull) {
        State ended = pull.hasNonNull("merged_at") ? State.MERGED : State.CLOSED;
        return new PullRequest(
                pull.path("number").asInt(),
                Json.text(pull, "/node_id"),
                Json.text(pull, "/html_url"),
                Json.text(pull, "/title"),
                Json.text(pull, "/body"),
                Json.text(pull, "/user/login"),
                Json.text(pull, "/state").equals("open") ? State.OPEN : ended,
                pull.path("draft").asBoolean(),
                Json.text(pull, "/base/ref"),
                Json.text(pull, "/head/ref"),
                Json.text(pull, "/head/sha"),
                !isSame(pull.at("/head/repo"), pull.at("/base/repo")));
    }

    private static boolean isSame(JsonNode repository, JsonNode other) {
        String key = repository.hasNonNull("id") ? "id" : "full_name";
        return repository.hasNonNull(key) && repository.get(key).equals(other.get(key));
    }

    public boolean open() {
        return state == State.OPEN;
    }

    /** Whether mangchi opened it with that marker. */
    public boolean has(Marker marker, Identity self) {
        return !fork && marker.marks(self, author, body);
    }
}
