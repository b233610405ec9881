package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.text.Plain;
import java.time.Duration;

/** The few things that REST cannot do. */
record GraphQl(Api api) {
    void mutate(String mutation, String nodeId) {
        ObjectNode request = Json.object().put("query", mutation);
        request.putObject("variables").put("id", nodeId);
        send(request);
    }

    JsonNode query(String query) {
        return send(Json.object().put("query", query));
    }

    private JsonNode send(JsonNode request) {
        JsonNode answer = api.post("", request);
        JsonNode error = answer.at("/errors/0");
        if (error.isMissingNode()) {
            return answer.path("data");
        }
        throw switch (Json.text(error, "/type")) {
            case "RATE_LIMITED" -> TryLaterException.rateLimit(Duration.ofMinutes(1));
            case "FORBIDDEN" -> MissingPermissionException.of("pull-requests: write");
            default -> new RejectedException(422, "GitHub refused: " + Plain.line(Json.text(error, "/message"), 300));
        };
    }
}
