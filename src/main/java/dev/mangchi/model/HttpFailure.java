package dev.mangchi.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/** Why one attempt failed. The message is the server's own words: foreign text that may hold a key. */
final class HttpFailure extends Exception {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_COMPLAINT = 2000;

    private final Trouble trouble;
    private final String complaint;
    private final transient Optional<Duration> retryAfter;

    HttpFailure(Trouble trouble, String words) {
        this(trouble, words, "", Optional.empty());
    }

    private HttpFailure(Trouble trouble, String words, String complaint, Optional<Duration> retryAfter) {
        super(words);
        this.trouble = trouble;
        this.complaint = complaint;
        this.retryAfter = retryAfter;
    }

    static HttpFailure ofStatus(int status, String body, Optional<Duration> retryAfter) {
        String complaint = body.substring(0, Math.min(body.length(), LONGEST_COMPLAINT));
        String words = messageOf(Json.parseOrMissing(body))
                .orElse(body.stripLeading().startsWith("<") ? "" : complaint.strip());
        return new HttpFailure(
                Trouble.of(status, complaint),
                "HTTP " + status + (words.isEmpty() ? "" : ": " + words),
                complaint,
                retryAfter);
    }

    /** An error that came after the status 200. */
    static HttpFailure inStream(JsonNode event) {
        JsonNode error = event.path("error").isObject() ? event.path("error") : event;
        String words = messageOf(event).orElse("");
        String code = error.path("type").asText() + " " + error.path("code").asText();
        int status = code.contains("rate_limit") ? 429 : code.matches(".*(invalid|policy).*") ? 400 : 500;
        return new HttpFailure(Trouble.of(status, code + " " + words), words, words, Optional.empty());
    }

    private static Optional<String> messageOf(JsonNode json) {
        return Stream.of("/error/message", "/error", "/message", "/detail", "/0/error/message")
                .map(json::at)
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .findFirst();
    }

    Trouble trouble() {
        return trouble;
    }

    Optional<Duration> retryAfter() {
        return retryAfter;
    }

    boolean blames(Extra extra) {
        return (trouble == Trouble.BAD_REQUEST || trouble == Trouble.SERVER_ERROR) && extra.isMentionedIn(complaint);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
