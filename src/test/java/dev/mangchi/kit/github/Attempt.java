package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;

/** One try at a delivery. The status is 0 when nobody answered. */
public record Attempt(long id, Delivery delivery, Instant at, Duration took, int status, boolean redelivery) {
    public boolean succeeded() {
        return status / 100 == 2;
    }

    /** GitHub's {@code status=failure} filter is not known to catch a receiver that was down, so here it does not. */
    String filterValue() {
        return status >= 400 ? "failure" : succeeded() ? "success" : "";
    }

    ObjectNode json() {
        JsonNode payload = delivery.payload();
        return obj(
                "id",
                id,
                "guid",
                delivery.guid(),
                "delivered_at",
                at,
                "redelivery",
                redelivery,
                "duration",
                took.toMillis() / 1000.0,
                "status",
                succeeded() ? "OK" : status == 0 ? "failed to connect to host" : "Invalid HTTP Response: " + status,
                "status_code",
                status,
                "event",
                delivery.event(),
                "action",
                payload.get("action"),
                "installation_id",
                payload.path("installation").get("id"),
                "repository_id",
                payload.path("repository").get("id"));
    }

    ObjectNode detail() {
        return Json.with(
                json(),
                "request",
                obj("headers", obj("X-GitHub-Event", delivery.event()), "payload", delivery.payload()),
                "response",
                obj("headers", obj(), "payload", ""));
    }
}
