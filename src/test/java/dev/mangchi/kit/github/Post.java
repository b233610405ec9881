package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Something that someone wrote: a comment, a comment on the diff, or a review. */
public abstract class Post {
    record Reaction(long id, String login, String content) {}

    final Repo repo;
    final Instant created;
    final List<Reaction> reactions = new CopyOnWriteArrayList<>();
    volatile String body;
    volatile Delivery delivery;
    private final long id;
    private final String author;

    Post(Repo repo, String author, String body) {
        this.repo = repo;
        this.id = repo.github.nextId();
        this.created = repo.github.now();
        this.author = author;
        this.body = body;
    }

    public long id() {
        return id;
    }

    public String nodeId() {
        return "N_" + id;
    }

    public String author() {
        return author;
    }

    public String body() {
        return body;
    }

    /** Such as {@code eyes}. */
    public List<String> reactions() {
        return reactions.stream().map(Reaction::content).toList();
    }

    /** The event that announced it. */
    public Delivery delivery() {
        return delivery;
    }

    public abstract String htmlUrl();

    abstract ObjectNode json();

    /** The same person's same reaction counts once: 201 the first time, then 200. */
    Response react(String login, String content) {
        if (!content.matches("\\+1|-1|laugh|confused|heart|hooray|rocket|eyes")) {
            throw ApiError.invalid("Reaction", "content is not included in the list");
        }
        Reaction earlier = reactions.stream()
                .filter(it -> it.login.equals(login) && it.content.equals(content))
                .findFirst()
                .orElse(null);
        Reaction reaction = earlier == null ? new Reaction(repo.github.nextId(), login, content) : earlier;
        if (earlier == null) {
            reactions.add(reaction);
        }
        return Response.json(earlier == null ? 201 : 200, reactionJson(reaction));
    }

    ObjectNode reactionJson(Reaction reaction) {
        return obj(
                "id",
                reaction.id,
                "node_id",
                "RE_" + reaction.id,
                "user",
                repo.github.users.json(reaction.login),
                "content",
                reaction.content,
                "created_at",
                created);
    }

    ObjectNode common() {
        return obj(
                "id",
                id,
                "node_id",
                nodeId(),
                "user",
                repo.github.users.json(author),
                "body",
                body,
                "html_url",
                htmlUrl(),
                "author_association",
                repo.association(author));
    }

    @Override
    public String toString() {
        return author + ": " + body;
    }
}
