package dev.mangchi.pullrequest;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mangchi.comment.CommandLines;
import dev.mangchi.pullrequest.Notice.Kind;
import dev.mangchi.pullrequest.Notice.Source;
import dev.mangchi.report.CheckReport.Button;
import java.util.List;
import java.util.Optional;

/** Reads webhook events. It does no I/O, so it can run before a delivery is acknowledged. */
public final class Notices {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final JsonNode payload;
    private final String delivery;

    private Notices(JsonNode payload, String delivery) {
        this.payload = payload;
        this.delivery = delivery;
    }

    /**
     * Empty for an event that asks nothing of the bot. Throws {@code IllegalArgumentException} if the payload is not
     * JSON.
     *
     * @param delivery names this delivery, and is the same when it is repeated
     */
    public static Optional<Notice> read(String event, String delivery, String payload) {
        try {
            return new Notices(JSON.readTree(payload), delivery)
                    .read(event)
                    .filter(notice -> !notice.repository().isEmpty());
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("The event's payload is not JSON.", e);
        }
    }

    private Optional<Notice> read(String event) {
        return switch (event + "." + text("/action")) {
            case "issue_comment.created" ->
                payload.at("/issue/pull_request").isObject()
                        ? command(
                                Kind.CONVERSATION_COMMAND, "/comment", "/issue", Source.comment(number("/comment/id")))
                        : Optional.empty();
            case "pull_request_review_comment.created" ->
                command(Kind.DIFF_COMMAND, "/comment", "/pull_request", onDiff());
            case "pull_request_review.submitted" ->
                command(Kind.REVIEW_COMMAND, "/review", "/pull_request", Source.review(text("/review/node_id")));
            case "check_run.requested_action" -> button(text("/requested_action/identifier"));
            case "check_run.rerequested" -> button(Button.CONTINUE.identifier());
            case "check_run.created", "check_run.completed" ->
                tag().isPresent() ? Optional.empty() : checksChanged("/check_run/head_sha");
            case "check_suite.completed" -> checksChanged("/check_suite/head_sha");
            case "workflow_run.completed" -> checksChanged("/workflow_run/head_sha");
            case "status." -> checksChanged("/sha");
            case "pull_request.closed" -> aboutPullRequest(Kind.CLOSED);
            case "pull_request.opened", "pull_request.reopened", "pull_request.synchronize" ->
                aboutPullRequest(Kind.PUSHED);
            default -> Optional.empty();
        };
    }

    private Optional<Notice> command(Kind kind, String post, String pullRequest, Source source) {
        List<String> lines =
                isPerson(post + "/user") && isPerson("/sender") ? CommandLines.in(text(post + "/body")) : List.of();
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        String name = Long.toString(number(post + "/id"));
        return Optional.of(notice(
                kind,
                name,
                number(pullRequest + "/number"),
                text(post + "/user/login"),
                String.join("\n", lines),
                source));
    }

    private Source onDiff() {
        long id = number("/comment/id");
        return Source.diffComment(
                id, text("/comment/path"), payload.at("/comment/in_reply_to_id").asLong(id));
    }

    private Optional<Notice> button(String identifier) {
        boolean applies = identifier.equals(Button.APPLY.identifier());
        if (!isPerson("/sender") || !(applies || identifier.equals(Button.CONTINUE.identifier()))) {
            return Optional.empty();
        }
        return tag().map(tag -> notice(
                Kind.BUTTON,
                delivery,
                tag.pullRequest(),
                text("/sender/login"),
                (applies ? "apply " : "--continue ") + tag.slug(),
                Source.button(tag.run())));
    }

    private Optional<CheckTag> tag() {
        return CheckTag.parse(text("/check_run/external_id"));
    }

    private Optional<Notice> checksChanged(String commit) {
        return Optional.of(notice(Kind.CHECKS_CHANGED, delivery, 0, "", "", Source.commit(text(commit))));
    }

    /** The draft pull requests that only start CI for the gate need no config check and no clean-up. */
    private Optional<Notice> aboutPullRequest(Kind kind) {
        if (text("/pull_request/head/ref").startsWith(Places.BRANCH_PREFIX) && !isPerson("/pull_request/user")) {
            return Optional.empty();
        }
        Source head = Source.commit(text("/pull_request/head/sha"));
        return Optional.of(notice(kind, delivery, number("/pull_request/number"), text("/sender/login"), "", head));
    }

    private Notice notice(Kind kind, String name, long pullRequest, String sender, String text, Source source) {
        String key = kind + ":" + number("/repository/id") + ":" + name;
        return new Notice(
                kind,
                key,
                number("/installation/id"),
                text("/repository/full_name"),
                (int) pullRequest,
                sender,
                text,
                source);
    }

    private boolean isPerson(String user) {
        String login = text(user + "/login");
        return !login.isEmpty()
                && !login.endsWith("[bot]")
                && !text(user + "/type").equals("Bot");
    }

    private String text(String pointer) {
        JsonNode value = payload.at(pointer);
        return value.isTextual() ? value.asText() : "";
    }

    private long number(String pointer) {
        return payload.at(pointer).asLong();
    }
}
