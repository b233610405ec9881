package dev.mangchi.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.text.Plain;
import java.net.http.HttpHeaders;
import java.time.Clock;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/** What GitHub answered. */
public final class Answer {
    private static final Duration UNSTATED_WAIT = Duration.ofMinutes(1);
    private static final long LONGEST_WAIT_SECONDS = 3660;
    private static final int LONGEST_QUOTE = 500;

    private final int status;
    private final HttpHeaders headers;
    private final byte[] body;
    private final boolean cut;
    private final String token;

    Answer(int status, HttpHeaders headers, byte[] body, boolean cut, String token) {
        this.status = status;
        this.headers = headers;
        this.body = body;
        this.cut = cut;
        this.token = token;
    }

    public int status() {
        return status;
    }

    public byte[] body() {
        return body;
    }

    /** Whether the body was over the call's limit. */
    public boolean cut() {
        return cut;
    }

    /** Words from this answer, fit for a message: one short line without the token. */
    public String quote(String words) {
        return Plain.line(token.isEmpty() ? words : words.replace(token, "***"), LONGEST_QUOTE);
    }

    String text() {
        return new String(body, UTF_8);
    }

    Optional<String> header(String name) {
        return headers.firstValue(name);
    }

    void throwIfTemporary(Clock clock) {
        Optional<Duration> stated = number("Retry-After").map(Answer::bounded);
        if (status >= 500 || status == 408) {
            String message = "GitHub answered with an error of its own (HTTP " + status + ").";
            throw stated.map(wait -> new TryLaterException(message, wait))
                    .orElseGet(() -> new TryLaterException(message));
        }
        if (status != 403 && status != 429 && status != 422) {
            return;
        }
        Optional<Duration> reset = number("X-RateLimit-Remaining")
                .filter(remaining -> remaining == 0 && status != 422)
                .flatMap(none -> number("X-RateLimit-Reset"))
                .map(at -> bounded(at - clock.instant().getEpochSecond() + 1));
        String words = text().toLowerCase(Locale.ROOT);
        boolean limited = status == 422 ? words.contains("submitted too quickly") : words.contains("rate limit");
        if (status == 429 || limited || stated.isPresent() || reset.isPresent()) {
            throw TryLaterException.rateLimit(stated.or(() -> reset).orElse(UNSTATED_WAIT));
        }
    }

    private Optional<Long> number(String header) {
        return header(header).filter(value -> value.matches("\\d{1,18}")).map(Long::parseLong);
    }

    private static Duration bounded(long seconds) {
        return Duration.ofSeconds(Math.max(1, Math.min(LONGEST_WAIT_SECONDS, seconds)));
    }
}
