package dev.mangchi.kit.github;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A comment in the conversation of an issue or a pull request. */
public final class Comment extends Post {
    final Issue issue;
    volatile Instant updated;
    private final List<String> earlier = new CopyOnWriteArrayList<>();

    Comment(Issue issue, String author, String body) {
        super(issue.repo, author, body);
        this.issue = issue;
        this.updated = created;
    }

    /** What it said before each edit. */
    public List<String> earlierBodies() {
        return List.copyOf(earlier);
    }

    public Delivery edit(String text) {
        return repo.github.webhooks().send(repo.github.locked(() -> rewrite(author(), text)));
    }

    Delivery rewrite(String editor, String text) {
        earlier.add(body);
        body = text;
        updated = repo.github.now();
        return event("edited", editor);
    }

    Delivery event(String action, String actor) {
        return repo.github
                .webhooks()
                .event(
                        "issue_comment",
                        repo,
                        actor,
                        Json.obj("action", action, "issue", issue.issueJson(), "comment", json()));
    }

    @Override
    public String htmlUrl() {
        return issue.htmlUrl() + "#issuecomment-" + id();
    }

    @Override
    ObjectNode json() {
        return Json.with(
                common(),
                "url",
                repo.url() + "/issues/comments/" + id(),
                "issue_url",
                repo.url() + "/issues/" + issue.number(),
                "created_at",
                created,
                "updated_at",
                updated,
                "performed_via_github_app",
                author().equals(repo.github.app().botLogin())
                        ? repo.github.app().json()
                        : null);
    }
}
