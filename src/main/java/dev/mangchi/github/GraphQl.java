package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.text.Plain;
import java.time.Duration;

/** The changes to a pull request that REST cannot make. */
record GraphQl(Api api) {
    void mutate(String mutation, String nodeId) {
        ObjectNode request = Json.object().put("query", mutation);
        request.putObject("variables").put("id", nodeId);
        JsonNode error = api.post("", request).at("/errors/0");
        if (error.isMissingNode()) {
            return;
        }
        throw switch (Json.text(error, "/type")) {
            case "RATE_LIMITED" -> new TryLaterException("GitHub's rate limit is reached.", Duration.ofMinutes(1));
            case "FORBIDDEN" -> MissingPermissionException.of("pull-requests: write");
            default -> new RejectedException(422, "GitHub refused: " + Plain.line(Json.text(error, "/message"), 300));
        };
    }
}
