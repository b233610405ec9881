package dev.mangchi.github;

import dev.mangchi.text.RefusalException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;

/** HTTP to one GitHub host, for the API and for Git. It never sleeps, and its token goes to no other host. */
public final class Connection {
    private static final int MOST_REDIRECTS = 4;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Pattern TOKEN = Pattern.compile("[!-~]*+");
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(15))
            .build();

    /** How the token is presented. */
    public enum Scheme {
        API,
        GIT
    }

    /** One request. An empty body is none. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Call(
            String method, URI uri, Map<String, String> headers, byte[] body, Duration timeout, SizeLimit limit) {}

    private final URI home;
    private final Scheme scheme;
    private final Credentials credentials;
    private final Clock clock;

    public Connection(URI home, Scheme scheme, Credentials credentials, Clock clock) {
        if (home.getHost() == null || !Set.of("http", "https").contains(String.valueOf(home.getScheme()))) {
            throw new RefusalException(
                    "GitHub's address must be an HTTP or HTTPS URL, such as https://github.example.com/api/v3.");
        }
        this.home = home;
        this.scheme = scheme;
        this.credentials = credentials;
        this.clock = clock;
    }

    /**
     * Any answer that waiting would not change.
     *
     * @throws TryLaterException for all others
     */
    public Answer send(Call call) {
        String token = token();
        Answer answer = follow(call, token);
        if (answer.status() == 401) {
            credentials.refused(token);
            String renewed = token();
            // A 401 had no effect, so this repeats no write.
            answer = renewed.equals(token) ? answer : follow(call, renewed);
        }
        if (answer.status() == 401) {
            throw new RejectedException(
                    401, "GitHub refused mangchi's credentials. Check the token, or the App's id and private key.");
        }
        answer.throwIfTemporary(clock);
        return answer;
    }

    private String token() {
        String token = credentials.token().strip();
        if (!TOKEN.matcher(token).matches()) {
            throw new RefusalException(
                    "The GitHub token holds spaces or other characters that no token has. Copy it again.");
        }
        return token;
    }

    private Answer follow(Call call, String token) {
        URI uri = call.uri();
        for (int hop = 0; hop <= MOST_REDIRECTS; hop++) {
            Answer answer = exchange(call, uri, token);
            if (!REDIRECTS.contains(answer.status())) {
                return answer;
            }
            uri = uri.resolve(answer.header("Location").orElse(""));
            boolean downgrade =
                    !"https".equals(uri.getScheme()) && !home.getScheme().equals(uri.getScheme());
            boolean write = !call.method().equals("GET");
            if (downgrade || (write && (!isHome(uri) || answer.status() == 302 || answer.status() == 303))) {
                break;
            }
        }
        throw new RejectedException(
                421,
                home.getHost()
                        + " redirected mangchi to an address that it does not follow. Check GitHub's API address.");
    }

    private Answer exchange(Call call, URI uri, String token) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri)
                .method(call.method(), HttpRequest.BodyPublishers.ofByteArray(call.body()))
                .timeout(call.timeout())
                .header("User-Agent", scheme == Scheme.GIT ? "git/mangchi" : "mangchi");
        call.headers().forEach(request::header);
        if (isHome(uri) && !token.isEmpty()) {
            request.header("Authorization", authorization(token));
        }
        LimitedBody body = new LimitedBody(call.limit());
        var pending = CLIENT.sendAsync(request.build(), info -> body);
        try {
            // The request's own time-out ends with the headers; this one covers the body too.
            HttpResponse<byte[]> response = pending.get(call.timeout().toMillis(), TimeUnit.MILLISECONDS);
            return new Answer(response.statusCode(), response.headers(), response.body(), body.cut(), token);
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new TryLaterException("The connection to %s failed (%s)."
                    .formatted(uri.getHost(), cause.getClass().getSimpleName()));
        } catch (TimeoutException e) {
            throw new TryLaterException(uri.getHost() + " did not answer in time.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TryLaterException("Interrupted while waiting for " + uri.getHost() + ".");
        } finally {
            pending.cancel(true);
        }
    }

    private String authorization(String token) {
        return scheme == Scheme.API
                ? "Bearer " + token
                : "Basic "
                        + Base64.getEncoder()
                                .encodeToString(("x-access-token:" + token).getBytes(StandardCharsets.US_ASCII));
    }

    private boolean isHome(URI uri) {
        return home.getScheme().equals(uri.getScheme())
                && home.getHost().equalsIgnoreCase(uri.getHost())
                && home.getPort() == uri.getPort();
    }
}
