package dev.mangchi.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Tools;
import dev.mangchi.kit.github.App;
import dev.mangchi.kit.github.Delivery;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Sends deliveries at a steady rate, from a small process of its own: the fakes' heap is large, and its garbage
 * collections, of up to a second, would be charged to the service.
 */
public final class Sender {
    static final int PER_SECOND = 100;

    /** The time runs from when it was due, so that one slow answer cannot hide the wait of the next. */
    record Sent(int status, double millis) {}

    private final Path file;

    /** Signs them now, so that sending has little to do. */
    Sender(List<Delivery> deliveries) throws IOException {
        file = Bench.newFolder().resolve("deliveries");
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            for (Delivery delivery : deliveries) {
                String signature = delivery.signature(App.WEBHOOK_SECRET);
                out.write(String.join(" ", delivery.event(), delivery.guid(), signature, delivery.payload() + "\n"));
            }
        }
    }

    /** In the deliveries' order. */
    List<Sent> sendTo(String url) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Tools.java().toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Dhttp.maxConnections=" + PER_SECOND,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Sender.class.getName(),
                        file.toString(),
                        url)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<Sent> sent = process.inputReader(UTF_8)
                .lines()
                .map(line -> line.split(" ", 2))
                .map(words -> new Sent(Integer.parseInt(words[0]), Double.parseDouble(words[1])))
                .toList();
        assertThat(process.waitFor()).as("the sender's exit status").isZero();
        return sent;
    }

    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        URI url = URI.create(args[1]);
        // Loads this process's HTTP classes before the clock starts.
        url.resolve("/").toURL().openStream().close();
        List<Future<Sent>> answers = new ArrayList<>();
        ExecutorService threads = Executors.newCachedThreadPool();
        try (BufferedReader lines = Files.newBufferedReader(Path.of(args[0]))) {
            long start = System.nanoTime();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String[] delivery = line.split(" ", 4);
                long due = start + TimeUnit.SECONDS.toNanos(answers.size()) / PER_SECOND;
                TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
                answers.add(threads.submit(() -> new Sent(post(url, delivery), 1000 * Sample.secondsSince(due))));
            }
        } finally {
            threads.shutdown();
        }
        for (Future<Sent> answer : answers) {
            System.out.println(answer.get().status() + " " + answer.get().millis());
        }
    }

    /** 0 if nobody answered within GitHub's 10 seconds. */
    private static int post(URI url, String[] delivery) {
        try {
            byte[] body = delivery[3].getBytes(UTF_8);
            HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
            connection.setReadTimeout(10_000);
            connection.setDoOutput(true);
            // With a fixed length the JDK never sends it again of its own accord.
            connection.setFixedLengthStreamingMode(body.length);
            connection.setRequestProperty("Content-Type", "application/json");
            connection.setRequestProperty("X-GitHub-Event", delivery[0]);
            connection.setRequestProperty("X-GitHub-Delivery", delivery[1]);
            connection.setRequestProperty("X-Hub-Signature-256", delivery[2]);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body);
            }
            try (InputStream in = connection.getInputStream()) {
                in.readAllBytes();
            }
            return connection.getResponseCode();
        } catch (IOException unanswered) {
            return 0;
        }
    }
}
