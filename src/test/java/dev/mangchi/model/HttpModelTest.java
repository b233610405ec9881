package dev.mangchi.model;

import static dev.mangchi.model.Requests.REVIEW;
import static dev.mangchi.model.Requests.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Request;
import dev.mangchi.threads.Daemons;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What all three APIs must do alike. */
@ParameterizedClass
@ValueSource(strings = {"openai", "anthropic", "openai-chat"})
class HttpModelTest {
    private static final String TEXT = "망치 🔨 \"quoted\"\r\n\ndata: [DONE]\n".repeat(40);
    private static final Duration LONG = Duration.ofSeconds(30);

    private final FakeModels server = FakeModels.start(asked -> TEXT);
    private final Map<String, String> environment = server.environment();
    private final String kind;
    private final Api api;

    HttpModelTest(String kind) {
        this.kind = kind;
        api = switch (kind) {
            case "openai" -> new ResponsesApi("high");
            case "anthropic" -> new MessagesApi("high");
            default -> new ChatApi();
        };
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void sendsTheWholePromptWithItsSchemaAndReturnsTheTextAndTheCounts() throws Exception {
        Model model = Requests.model(kind + ":m", environment);

        Reply reply = model.ask(REVIEW);

        Asked asked = server.requests().get(0);
        assertThat(server.requests()).hasSize(1);
        assertThat(asked.prompt()).isEqualTo(REVIEW.prompt().text());
        assertThat(asked.label()).isEqualTo("review 2 security");
        assertThat(asked.body().findValue("schema").path("required").toString()).isEqualTo("[\"ok\"]");
        assertThat(asked.body().has("tools")).isFalse();
        assertThat(reply.text()).isEqualTo(TEXT);
        assertThat(reply.usage().input()).isEqualTo((asked.prompt().length() + 3) / 4);
        assertThat(reply.usage().output()).isEqualTo((TEXT.length() + 3) / 4);
        assertThat(reply.usage().estimated()).isFalse();
        assertThat(model.answersConcurrently()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "CUT_OFF, cut off at its token limit",
        "REFUSAL, refused to answer",
        "EMPTY, gave an empty reply",
        "TOOL_CALL, tried to use a tool"
    })
    void namesAnIncompleteReplyAndKeepsItsCostWithoutAskingAgain(Fault.Kind fault, String cause) {
        server.failNext(fault);

        ModelUnavailableException failure = failureOf(model());

        assertThat(failure).hasMessageStartingWith(kind + ":m ").hasMessageContaining(cause);
        assertThat(failure.partial().usage().input()).isPositive();
        assertThat(server.requests()).hasSize(1);
        if (fault == Fault.Kind.CUT_OFF) {
            assertThat(failure.partial().text()).isEqualTo(TEXT.substring(0, TEXT.length() / 2));
            assertThat(failure.partial().usage().estimated()).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({"NO_CREDIT, has no credit left, Add credit", "RETIRED_MODEL, is retired, Name another model"})
    void givesUpAtOnce(Fault.Kind fault, String cause, String cure) {
        server.failAlways(asked -> true, fault);

        assertThat(failureOf(model())).hasMessageContainingAll(cause, cure);
        assertThat(server.requests()).hasSize(1);
    }

    @Test
    void givesUpAtOnceOnABadKey() {
        environment.put(api.address().keyVariable(), "a-wrong-made-up-key");

        assertThat(failureOf(model()))
                .hasMessageContainingAll("HTTP 401", "Set " + api.address().keyVariable())
                .hasMessageNotContaining("a-wrong-made-up-key");
        assertThat(server.requests()).hasSize(1);
    }

    @Test
    void keepsAnEchoedKeyAndEscapeSequencesOutOfTheMessage() {
        String key = environment.get(api.address().keyVariable());
        server.failNext(new Fault.Status(403, Map.of(), "\u001b[31mNo access for\n" + key));

        assertThat(failureOf(model())).hasMessageContaining("(HTTP 403: No access for [key])");
    }

    @ParameterizedTest
    @ValueSource(strings = {"HANG_UP", "DROPPED_STREAM", "ERROR_AFTER_ANSWERING"})
    void startsAfreshAfterABrokenAttempt(Fault.Kind fault) throws Exception {
        server.failNext(fault);

        assertThat(model().ask(REVIEW).text()).isEqualTo(TEXT);
        assertThat(server.requests()).hasSize(2);
    }

    @Test
    void triesFourTimesAndNoMore() throws Exception {
        server.failNext(Fault.status(429), Fault.status(500), Fault.status(529, "soon"));
        assertThat(model().ask(REVIEW).text()).isEqualTo(TEXT);

        server.reset();
        server.failAlways(asked -> true, Fault.DROPPED_STREAM);
        ModelUnavailableException failure = failureOf(model());

        assertThat(failure).hasMessageContainingAll("broke off", "after 4 attempts");
        assertThat(failure.partial().text()).isNotEmpty();
        assertThat(server.requests()).hasSize(4);
    }

    @Test
    void waitsAsLongAsTheServerAsks() throws Exception {
        server.failNext(Fault.status(429, "0.4"));
        long started = System.nanoTime();

        assertThat(model().ask(REVIEW).text()).isEqualTo(TEXT);
        assertThat(Duration.ofNanos(System.nanoTime() - started)).isGreaterThanOrEqualTo(Duration.ofMillis(400));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3600", "Fri, 31 Dec 2100 23:59:59 GMT"})
    void saysWhenToReturnInsteadOfWaitingForHours(String retryAfter) {
        server.failNext(Fault.status(429, retryAfter));

        assertThat(failureOf(model())).hasMessageContainingAll("is rate-limited", "Try again in ", " minutes.");
        assertThat(server.requests()).hasSize(1);
    }

    @Test
    void neverFollowsARedirect() {
        try (FakeModels elsewhere = FakeModels.start()) {
            String target = elsewhere.url() + "/v1" + api.address().resource();
            for (int status : List.of(301, 302, 307, 308)) {
                server.failNext(new Fault.Status(status, Map.of("Location", target), "Moved"));

                assertThat(failureOf(model()))
                        .hasMessageContainingAll("redirect", api.address().baseVariable());
            }
            assertThat(elsewhere.requests()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/", "/v1", "/v1//", "/v1RESOURCE"})
    void acceptsAKeyAndAnAddressAsPeoplePasteThem(String path) throws Exception {
        Api.Address address = api.address();
        environment.put(address.baseVariable(), " " + server.url() + path.replace("RESOURCE", address.resource()));
        environment.compute(address.keyVariable(), (name, key) -> "\uFEFF \"" + key + "\"\u00a0\r\n");

        assertThat(model().ask(REVIEW).text()).isEqualTo(TEXT);
    }

    @Test
    void endsASilentStream() {
        server.failAlways(asked -> true, Fault.STALL);

        assertThat(failureOf(model(Duration.ofMillis(150), LONG)))
                .hasMessageContainingAll("went silent", "after 2 attempts", "MANGCHI_MODEL_TIMEOUT");
    }

    @Test
    void endsACallAtTheTotalLimit() {
        server.failNext(Fault.STALL);

        assertThat(failureOf(model(LONG, Duration.ofMillis(200)))).hasMessageContaining("did not finish in time");
    }

    @Test
    void refusesAReplyOfOverTwoMegabytes() {
        server.answer(asked -> "x".repeat(Limits.REPLY_SIZE + 1));

        assertThat(failureOf(model())).hasMessageContaining("over 2 MB");
        assertThat(server.requests()).hasSize(1);
    }

    @Test
    void anInterruptionEndsAWaitOfAnyKind() throws Exception {
        for (Fault fault : List.of(Fault.STALL, Fault.holdUntil(new CountDownLatch(1)), Fault.status(429, "25"))) {
            server.reset();
            server.failNext(fault);
            FutureTask<Boolean> call = Requests.cancellable(model());
            Thread thread = Daemons.start("call", call);
            await().atMost(LONG).until(() -> server.requests().size() == 1);

            thread.interrupt();

            assertThat(call.get(1, TimeUnit.MINUTES)).isTrue();
        }
    }

    @Test
    void answersTwoThreadsAtOnce() throws Exception {
        server.answer(Asked::label);
        CountDownLatch secondAnswered = new CountDownLatch(1);
        server.fail(asked -> asked.round() == 1, 1, Fault.holdUntil(secondAnswered));
        Model model = model();
        Request first = Requests.of("", 1);
        FutureTask<Reply> held = new FutureTask<>(() -> model.ask(first));
        Daemons.start("first", held);
        await().atMost(LONG).until(() -> server.requests().size() == 1);

        assertThat(model.ask(REVIEW).text()).isEqualTo("review 2 security");
        secondAnswered.countDown();
        assertThat(held.get().text()).isEqualTo("review 1 security");
    }

    private Model model() {
        return model(LONG, LONG);
    }

    private Model model(Duration idle, Duration total) {
        Limits limits = new Limits(LONG, idle, total, Duration.ofMillis(1));
        return new HttpModel(kind, "m", api, new Environment(environment, Path.of("")), limits);
    }
}
