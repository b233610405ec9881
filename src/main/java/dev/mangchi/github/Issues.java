package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mangchi.report.Outgoing;
import java.util.Optional;

/** An issue that mangchi keeps up to date. */
public final class Issues {
    private final Api api;
    private final Identity self;

    public record Issue(int number, String url, String body, boolean open) {
        static Issue from(JsonNode issue) {
            return new Issue(
                    issue.path("number").asInt(),
                    Json.text(issue, "/html_url"),
                    Json.text(issue, "/body"),
                    Json.text(issue, "/state").equals("open"));
        }
    }

    Issues(Api api, Identity self) {
        this.api = api;
        this.self = self;
    }

    /** Open or closed. */
    public Optional<Issue> find(Marker marker) {
        return api.list("/issues?state=all&sort=created&direction=asc&creator=" + Api.encode(self.login()))
                .filter(issue -> !issue.has("pull_request")
                        && marker.marks(self, Json.text(issue, "/user/login"), Json.text(issue, "/body")))
                .findFirst()
                .map(Issue::from);
    }

    /** Opens the issue, or brings its body up to date. One that a person closed stays closed. */
    public Issue upsert(Marker marker, Outgoing title, Outgoing body) {
        String marked = marker.after(body);
        var request = Json.object().put("body", marked);
        return find(marker)
                .map(issue -> issue.body().equals(marked)
                        ? issue
                        : Issue.from(api.patch("/issues/" + issue.number(), request)))
                .orElseGet(() -> Issue.from(api.post("/issues", request.put("title", title.text()))));
    }
}
