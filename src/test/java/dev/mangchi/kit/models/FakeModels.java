package dev.mangchi.kit.models;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One server on loopback that speaks the Responses, Messages and Chat Completions APIs, and refuses what the vendors
 * refuse. If the answering function throws, the caller gets a 400 and {@link #close} fails the test.
 */
public final class FakeModels implements AutoCloseable {
    public static final String OPENAI_KEY = "made-up-openai-key-4417";
    public static final String ANTHROPIC_KEY = "made-up-anthropic-key-9023";
    public static final String CHAT_KEY = "made-up-chat-key-6158";

    private static final Pattern TASK =
            Pattern.compile("^# Task: (review|edit|verify), round (\\d+), axis (\\w+)", Pattern.MULTILINE);
    private static final Map<String, Vendor> VENDORS = Map.of(
            "/v1/responses", new ResponsesVendor(),
            "/v1/messages", new MessagesVendor(),
            "/v1/chat/completions", new ChatVendor());

    private record Rule(Predicate<Asked> when, AtomicInteger left, Fault fault) {}

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final PromptCache cache = new PromptCache();
    private final List<Asked> requests = new CopyOnWriteArrayList<>();
    private final List<Asked> answered = new CopyOnWriteArrayList<>();
    private final List<Rule> rules = new CopyOnWriteArrayList<>();
    private final List<Throwable> scriptFailures = new CopyOnWriteArrayList<>();
    private volatile Function<Asked, String> answers;

    private FakeModels(Function<Asked, String> answers) throws IOException {
        // Without this each small write waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        this.answers = answers;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 200);
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    /** Passes every review until {@link #answer} says otherwise. */
    public static FakeModels start() {
        return start(Replies.alwaysPass());
    }

    public static FakeModels start(Function<Asked, String> answers) {
        try {
            return new FakeModels(answers);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Without {@code /v1}. */
    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** A fresh, changeable map of the variables that point mangchi here, with both back ends named. */
    public Map<String, String> environment() {
        return new HashMap<>(Map.of(
                "MANGCHI_REVIEWER",
                "openai",
                "MANGCHI_EDITOR",
                "anthropic",
                "OPENAI_API_KEY",
                OPENAI_KEY,
                "OPENAI_BASE_URL",
                url() + "/v1",
                "ANTHROPIC_API_KEY",
                ANTHROPIC_KEY,
                "ANTHROPIC_BASE_URL",
                url(),
                "MANGCHI_CHAT_API_KEY",
                CHAT_KEY,
                "MANGCHI_CHAT_BASE_URL",
                url() + "/v1"));
    }

    /** The function may be called by several threads at once. */
    public void answer(Function<Asked, String> function) {
        answers = function;
    }

    /** One fault for each of the next requests. */
    public void failNext(Fault... faults) {
        for (Fault fault : faults) {
            fail(asked -> true, 1, fault);
        }
    }

    public void fail(Predicate<Asked> when, int times, Fault fault) {
        rules.add(new Rule(when, new AtomicInteger(times), fault));
    }

    public void failAlways(Predicate<Asked> when, Fault fault) {
        fail(when, Integer.MAX_VALUE, fault);
    }

    public void clearFaults() {
        rules.clear();
    }

    /** Forgets the requests, the faults and the prompt cache. */
    public void reset() {
        clearFaults();
        requests.clear();
        answered.clear();
        cache.clear();
    }

    /** Every request, in order of arrival. */
    public List<Asked> requests() {
        return List.copyOf(requests);
    }

    /** The requests that were given a complete reply. */
    public List<Asked> answered() {
        return List.copyOf(answered);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        if (!scriptFailures.isEmpty()) {
            throw new AssertionError("The test's answering function failed", scriptFailures.get(0));
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        Wire wire = new Wire(exchange);
        Vendor vendor = VENDORS.get(exchange.getRequestURI().getPath());
        if (vendor == null || !exchange.getRequestMethod().equals("POST")) {
            boolean webSocket = exchange.getRequestHeaders().containsKey("Upgrade");
            wire.send(new Fault.Status(webSocket ? 426 : 404, Map.of(), "Not Found"));
            return;
        }
        Asked asked = record(exchange, vendor, wire.body());
        try {
            vendor.check(asked);
            respond(asked, vendor, wire);
        } catch (Vendor.Rejection rejection) {
            wire.send(vendor.error(rejection.status(), rejection.getMessage()));
        } catch (InterruptedException closing) {
            exchange.close();
        }
    }

    private void respond(Asked asked, Vendor vendor, Wire wire) throws IOException, InterruptedException {
        Fault fault = faultFor(asked);
        if (fault instanceof Fault.Status status) {
            String usual = vendor.error(status.status(), "The request failed.").body();
            wire.send(status.body().isEmpty() ? new Fault.Status(status.status(), status.headers(), usual) : status);
            return;
        }
        if (fault instanceof Fault.Hold hold) {
            boolean unused = hold.latch().await(hold.atMost().toMillis(), TimeUnit.MILLISECONDS);
        }
        Fault.Kind kind = fault instanceof Fault.Kind given ? given : Fault.Kind.NONE;
        switch (kind) {
            case NO_CREDIT -> wire.send(vendor.noCredit());
            case RETIRED_MODEL ->
                wire.send(vendor.error(404, "The model " + asked.body().path("model") + " does not exist."));
            case HANG_UP -> throw new IOException("Hanging up, as the test asked");
            default -> stream(asked, vendor, wire, kind);
        }
    }

    private void stream(Asked asked, Vendor vendor, Wire wire, Fault.Kind kind)
            throws IOException, InterruptedException {
        Vendor.require(asked.body().path("stream").asBoolean(), "This server only streams.");
        String text =
                switch (kind) {
                    case REFUSAL, EMPTY, TOOL_CALL -> "";
                    case DROPPED_STREAM, STALL, CUT_OFF -> firstHalf(reply(asked));
                    default -> reply(asked);
                };
        Vendor.Outcome outcome = new Vendor.Outcome(asked, text, kind, cache.usage(asked, vendor, text));
        vendor.begin(wire, outcome);
        switch (kind) {
            case DROPPED_STREAM -> throw new IOException("Dropping the stream, as the test asked");
            case STALL -> Thread.sleep(Long.MAX_VALUE);
            case NONE -> answered.add(asked);
            default -> {}
        }
        vendor.end(wire, outcome);
        wire.close();
    }

    private String reply(Asked asked) {
        try {
            return answers.apply(asked);
        } catch (RuntimeException | AssertionError e) {
            if (!threads.isShutdown()) {
                scriptFailures.add(e);
            }
            throw new Vendor.Rejection(400, "The test has no answer for " + asked.label() + ": " + e);
        }
    }

    private static String firstHalf(String text) {
        return text.substring(0, text.offsetByCodePoints(0, text.codePointCount(0, text.length()) / 2));
    }

    private synchronized Fault faultFor(Asked asked) {
        for (Rule rule : rules) {
            if (rule.left().get() > 0 && rule.when().test(asked)) {
                rule.left().decrementAndGet();
                return rule.fault();
            }
        }
        return Fault.Kind.NONE;
    }

    private synchronized Asked record(HttpExchange exchange, Vendor vendor, JsonNode body) {
        Map<String, String> headers = new HashMap<>();
        exchange.getRequestHeaders()
                .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values.get(0)));
        List<Vendor.Block> blocks = vendor.blocks(body);
        String prompt = String.join("", blocks.stream().map(Vendor.Block::text).toList());
        Matcher task = TASK.matcher(prompt);
        boolean found = task.find();
        Asked asked = new Asked(
                requests.size() + 1,
                found ? Step.valueOf(task.group(1).toUpperCase(Locale.ROOT)) : Step.REVIEW,
                found ? Integer.parseInt(task.group(2)) : 0,
                found ? Axis.parse(task.group(3)) : Axis.CORRECTNESS,
                prompt,
                PromptCache.prefixes(blocks),
                exchange.getRequestURI().getPath(),
                headers,
                body);
        requests.add(asked);
        return asked;
    }
}
