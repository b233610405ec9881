package dev.mangchi.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.threads.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * One POST and its streamed response. HttpURLConnection starts far faster than HttpClient but cannot be interrupted,
 * so it runs on a thread that the caller can walk away from.
 */
final class HttpExchange {
    private static final int MOST_ERROR_BYTES = 64 * 1024;

    private final Endpoint endpoint;
    private final Limits limits;
    private volatile @Nullable HttpURLConnection open;

    HttpExchange(Endpoint endpoint, Limits limits) {
        this.endpoint = endpoint;
        this.limits = limits;
    }

    /** Returns once the answer has an ending, good or bad. */
    void run(byte[] body, Api api, Answer answer, Duration timeLeft) throws HttpFailure, InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        FutureTask<Void> task = new FutureTask<>(() -> {
            exchange(body, api, answer);
            return null;
        });
        Daemons.start("model-call", task);
        try {
            task.get(timeLeft.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new HttpFailure(Trouble.OUT_OF_TIME, "the limit is " + Limits.inWords(limits.total()));
        } catch (ExecutionException e) {
            if (e.getCause() instanceof HttpFailure failure) {
                throw failure;
            }
            throw new IllegalStateException(e.getCause());
        } finally {
            HttpURLConnection connection = open;
            if (task.cancel(true) && connection != null) {
                // Hanging up stops the meter. It waits for a read in progress, so it too gets a thread.
                Daemons.start("model-hang-up", connection::disconnect);
            }
        }
    }

    private void exchange(byte[] body, Api api, Answer answer) throws HttpFailure {
        HttpURLConnection connection = connect(body.length);
        try {
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body);
            }
            int status = connection.getResponseCode();
            if (status != HttpURLConnection.HTTP_OK) {
                throw HttpFailure.ofStatus(status, complaint(connection, status), retryAfter(connection));
            }
            try (InputStream in = connection.getInputStream()) {
                new EventStream(in).readInto(api, answer);
            }
        } catch (HttpRetryException e) {
            throw HttpFailure.ofStatus(e.responseCode(), "", Optional.empty());
        } catch (IOException e) {
            connection.disconnect();
            if (answer.ending() == Answer.Ending.NOT_YET) {
                throw e instanceof SocketTimeoutException
                        ? new HttpFailure(Trouble.SILENT, "nothing came for " + Limits.inWords(limits.idle()))
                        : new HttpFailure(Trouble.BROKEN, String.valueOf(e.getMessage()));
            }
        }
    }

    private HttpURLConnection connect(int bodyLength) throws HttpFailure {
        try {
            HttpURLConnection connection = (HttpURLConnection)
                    (endpoint.proxy().isPresent()
                            ? endpoint.url().openConnection(endpoint.proxy().get())
                            : endpoint.url().openConnection());
            // A redirect would carry the key and the code to an address that the user did not name.
            connection.setInstanceFollowRedirects(false);
            // With a fixed length the JDK never sends the request again of its own accord.
            connection.setFixedLengthStreamingMode(bodyLength);
            connection.setDoOutput(true);
            connection.setRequestMethod("POST");
            connection.setConnectTimeout((int) limits.connect().toMillis());
            connection.setReadTimeout((int) limits.idle().toMillis());
            connection.setRequestProperty("Content-Type", "application/json");
            connection.setRequestProperty("Accept", "text/event-stream, application/json");
            connection.setRequestProperty("User-Agent", "mangchi");
            endpoint.headers().forEach(connection::setRequestProperty);
            open = connection;
            connection.connect();
            if (Thread.currentThread().isInterrupted()) {
                connection.disconnect();
                throw new HttpFailure(Trouble.OUT_OF_TIME, "");
            }
            return connection;
        } catch (IOException e) {
            String why = e instanceof UnknownHostException ? "unknown host" : e.getMessage();
            throw new HttpFailure(
                    e instanceof SSLException ? Trouble.UNTRUSTED : Trouble.UNREACHABLE,
                    endpoint.url().getAuthority() + ": " + why);
        }
    }

    private static String complaint(HttpURLConnection connection, int status) {
        if (status / 100 == 3) {
            connection.disconnect();
            return "a redirect, which is never followed";
        }
        try (InputStream in = connection.getErrorStream()) {
            return in == null ? "" : new String(in.readNBytes(MOST_ERROR_BYTES), UTF_8);
        } catch (IOException e) {
            return "";
        }
    }

    /** Seconds, or a date, which is measured by the server's own clock. */
    private static Optional<Duration> retryAfter(HttpURLConnection connection) {
        String value = String.valueOf(connection.getHeaderField("Retry-After")).strip();
        if (value.matches("\\d{1,12}(\\.\\d+)?")) {
            return Optional.of(Duration.ofMillis((long) Math.ceil(Double.parseDouble(value) * 1000)));
        }
        long then = connection.getHeaderFieldDate("Retry-After", 0);
        long now = connection.getDate();
        return then == 0 || now == 0 ? Optional.empty() : Optional.of(Duration.ofMillis(Math.max(0, then - now)));
    }
}
