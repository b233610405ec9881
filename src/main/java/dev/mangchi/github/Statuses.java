package dev.mangchi.github;

import java.util.List;

/** Commit statuses, the older system beside check runs. */
public final class Statuses {
    private final Api api;

    /** The state is error, failure, pending or success. */
    public record Status(String context, String state, String description, String url) {}

    Statuses(Api api) {
        this.api = api;
    }

    /** The latest of each context. */
    public List<Status> of(String commit) {
        return api.list("/commits/" + Api.encode(commit) + "/status", "statuses")
                .map(status -> new Status(
                        Json.text(status, "/context"),
                        Json.text(status, "/state"),
                        Json.text(status, "/description"),
                        Json.text(status, "/target_url")))
                .toList();
    }
}
