package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** An issue, or the conversation of a pull request. */
public class Issue {
    final Repo repo;
    final long id;
    final Instant created;
    final List<Comment> comments = new CopyOnWriteArrayList<>();
    volatile String author;
    volatile String title;
    volatile String body;
    volatile Instant closed;
    private final int number;

    Issue(Repo repo, String author, String title, String body) {
        this.repo = repo;
        this.id = repo.github.nextId();
        this.number = repo.numbered.size() + 1;
        this.created = repo.github.now();
        this.author = author;
        this.title = title;
        this.body = body;
    }

    public int number() {
        return number;
    }

    public String author() {
        return author;
    }

    public String title() {
        return title;
    }

    public String body() {
        return body;
    }

    public boolean isOpen() {
        return closed == null;
    }

    public String htmlUrl() {
        return repo.htmlUrl() + "/issues/" + number;
    }

    public List<Comment> comments() {
        return List.copyOf(comments);
    }

    /** The comments of the App and of workflows. */
    public List<Comment> botComments() {
        return comments.stream()
                .filter(it -> it.author().equals(repo.github.app().botLogin())
                        || it.author().equals(FakeGitHub.ACTIONS_BOT))
                .toList();
    }

    /** Someone comments, and the webhook is delivered. */
    public Comment comment(String login, String text) {
        Comment comment = repo.github.locked(() -> addComment(login, text));
        repo.github.webhooks().send(comment.delivery);
        return comment;
    }

    public void describe(String title, String body) {
        this.title = title;
        this.body = body;
    }

    public void close(String actor) {
        repo.github.change(() -> setOpen(false, Token.user(actor)));
    }

    public void reopen(String actor) {
        repo.github.change(() -> setOpen(true, Token.user(actor)));
    }

    /** The author's account is deleted. */
    public void deleteAuthor() {
        author = "ghost";
    }

    Comment addComment(String login, String text) {
        Comment comment = new Comment(this, login, text);
        comment.delivery = comment.event("created", login);
        comments.add(comment);
        return comment;
    }

    void setOpen(boolean open, Token actor) {
        closed = open ? null : repo.github.now();
    }

    String state() {
        return isOpen() ? "open" : "closed";
    }

    /** The permission that governs it. */
    String scope() {
        return "issues";
    }

    ObjectNode issueJson() {
        String url = repo.url() + "/issues/" + number;
        return Json.urls(
                obj(
                        "id",
                        id,
                        "node_id",
                        "N_" + id,
                        "number",
                        number,
                        "url",
                        url,
                        "html_url",
                        htmlUrl(),
                        "repository_url",
                        repo.url(),
                        "state",
                        state(),
                        "locked",
                        false,
                        "title",
                        title,
                        "body",
                        body.isEmpty() ? null : body,
                        "user",
                        repo.github.users.json(author),
                        "author_association",
                        repo.association(author),
                        "labels",
                        List.of(),
                        "assignee",
                        null,
                        "assignees",
                        List.of(),
                        "milestone",
                        null,
                        "comments",
                        comments.size(),
                        "created_at",
                        created,
                        "updated_at",
                        created,
                        "closed_at",
                        closed),
                url,
                "comments events labels");
    }

    @Override
    public String toString() {
        return "#" + number + " " + title + " (" + state() + ")";
    }
}
