package dev.mangchi.model;

import static dev.mangchi.model.Requests.REVIEW;
import static dev.mangchi.model.Requests.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.Prompt;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Step;
import dev.mangchi.loop.Usage;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the APIs, and the servers that imitate them, differ. */
class ApiFormatsTest {
    private final FakeModels server = FakeModels.start(asked -> "fine");
    private final Map<String, String> environment = server.environment();

    @AfterEach
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"openai", "anthropic"})
    void theNextCallReadsAnUnchangedFileFromTheCache(String kind) throws Exception {
        Model model = Requests.model(kind, environment);
        String file = "1| a line of code\n".repeat(500);

        Usage first = model.ask(Requests.of(file, 1)).usage();
        Usage second = model.ask(Requests.of(file, 2)).usage();

        assertThat(server.requests())
                .extracting(Asked::cacheablePrefix)
                .containsOnly("You review code.\nSome context.\n" + file);
        assertThat(first.cacheRead()).isZero();
        assertThat(second.cacheRead()).isPositive().isEqualTo(first.cacheWrite());
        assertThat(second.input()).isEqualTo(first.input());
        assertThat(server.requests().get(0).body().path("prompt_cache_key"))
                .isEqualTo(server.requests().get(1).body().path("prompt_cache_key"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"openai", "anthropic"})
    void theContextStaysCachedWhenTheFileChanges(String kind) throws Exception {
        Model model = Requests.model(kind, environment);
        String context = "c".repeat(7996);

        model.ask(request(new Prompt("Do.\n", context, "before\n", "task"), Requests.SCHEMA));
        Reply second = model.ask(request(new Prompt("Do.\n", context, "after\n", "task"), Requests.SCHEMA));

        assertThat(second.usage().cacheRead()).isEqualTo(2000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            openai-chat:m | 400 | response_format is unavailable now             | response_format
            openai-chat:m | 500 | failed to build a grammar                      | response_format
            openai-chat:m | 422 | Unprocessable                                  | response_format
            openai-chat:m | 400 | Unknown field stream_options                   | stream_options
            openai        | 400 | prompt_cache_breakpoint is not supported       | prompt_cache
            openai        | 400 | Unsupported parameter: reasoning.effort        | effort
            anthropic     | 400 | This model does not support the effort setting | effort
            """)
    void asksAgainWithoutWhatAServerRefusesAndRemembers(String spec, int status, String complaint, String field)
            throws Exception {
        server.failAlways(
                asked -> asked.body().toString().contains(field), new Fault.Status(status, Map.of(), complaint));
        Model model = Requests.model(spec, environment);

        assertThat(model.ask(REVIEW).text()).isEqualTo("fine");
        assertThat(model.ask(REVIEW).text()).isEqualTo("fine");

        assertThat(server.requests()).hasSize(3);
        assertThat(server.requests().get(2).body().findValue("schema") == null)
                .isEqualTo(field.equals("response_format"));
    }

    @Test
    void aChatServerThatRefusesEverythingIsNotAskedForEver() {
        server.failAlways(asked -> true, Fault.status(400));

        assertThat(failureOf(Requests.model("openai-chat:m", environment)))
                .hasMessageContaining("rejected the request");
        assertThat(server.requests()).hasSize(3);
    }

    @Test
    void aLocalServerNeedsNoKeyNoStreamAndNoCounts() throws Exception {
        environment.remove("MANGCHI_CHAT_API_KEY");
        respond("{\n\"choices\": [{\"message\": {\"content\": \"whole\", \"refusal\": null},\n\n"
                + "\"finish_reason\": \"stop\"}], \"usage\": null, \"error\": null}");

        Reply reply = Requests.model("openai-chat:m", environment).ask(REVIEW);

        assertThat(reply.text()).isEqualTo("whole");
        assertThat(reply.usage().estimated()).isTrue();
        assertThat(server.requests().get(0).headers()).doesNotContainKey("authorization");
    }

    @Test
    void readsCommentsCarriageReturnsAndEventsOfSeveralLines() throws Exception {
        respond("""
                : keep-alive

                data:{"choices":[{"delta":{"content":"a"},
                data: "finish_reason":null}]}

                id: 2
                data: {"choices":[{"delta":{"content":"b"},"finish_reason":"stop"}]}""".replace("\n", "\r\n"));

        assertThat(Requests.model("openai-chat:m", environment).ask(REVIEW).text())
                .isEqualTo("ab");
    }

    @Test
    void aResponsesStreamMayCarryItsTextOnlyInTheFinishedItem() throws Exception {
        respond("""
                data: {"type":"response.output_item.done","item":{"type":"message","content":[{"text":"whole"}]}}

                data: {"type":"response.completed","response":{"id":"r"}}

                """);

        Reply reply = Requests.model("openai", environment).ask(REVIEW);

        assertThat(reply.text()).isEqualTo("whole");
        assertThat(reply.usage().estimated()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            openai    | completed | incomplete | "status":"END","output":[{"type":"message","content":[{"text":"whole"}]}]
            anthropic | end_turn  | max_tokens | "stop_reason":"END","type":"message","content":[{"type":"text","text":"whole"}]
            """)
    void aGatewayMayAnswerWithoutAStream(String spec, String complete, String cut, String fields) throws Exception {
        Model model = Requests.model(spec, environment);
        String body = "{" + fields + ",\"error\":null,\"usage\":{\"input_tokens\":7,\"output_tokens\":2}}";

        respond(body.replace("END", complete));
        assertThat(model.ask(REVIEW)).isEqualTo(new Reply("whole", new Usage(7, 0, 0, 2, false)));
        respond(body.replace("END", cut));
        assertThat(failureOf(model).partial().text()).isEqualTo("whole");
    }

    @Test
    void aStreamThatNeverSaysWhyItEndedIsNoReply() {
        respond("data: {\"choices\":[{\"delta\":{\"content\":\"verdict: PASS\"}}]}\n\ndata: [DONE]\n\n");

        assertThat(failureOf(Requests.model("openai-chat:m", environment))).hasMessageContaining("before the end");
    }

    @Test
    void aWebPageOrAnEndlessLineIsNamed() {
        Model model = Requests.model("openai", environment);

        respond("<html>Sign in</html>");
        assertThat(failureOf(model)).hasMessageContainingAll("not in this API's format", "OPENAI_BASE_URL");
        respond("data: " + "x".repeat(9 << 20));
        assertThat(failureOf(model)).hasMessageContaining("over 2 MB");
    }

    @Test
    void aSpendLimitIsNotARateLimit() {
        String body = "{\"error\":{\"message\":\"No.\",\"details\":{\"error_code\":\"enforced_spend_limit_reached\"}}}";
        server.failNext(new Fault.Status(429, Map.of("Retry-After", "0"), body));

        assertThat(failureOf(Requests.model("anthropic", environment))).hasMessageContaining("no credit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"openai", "anthropic"})
    void theFakeServerRefusesASchemaThatTheVendorsWould(String spec) {
        Request loose = request(REVIEW.prompt(), "{\"type\":\"object\",\"properties\":{}}");

        assertThatThrownBy(() -> Requests.model(spec, environment).ask(loose))
                .hasMessageContaining("additionalProperties");
    }

    private void respond(String body) {
        server.failNext(new Fault.Status(200, Map.of(), body));
    }

    private static Request request(Prompt prompt, String schema) {
        return new Request(Step.REVIEW, 1, Axis.DESIGN, prompt, schema, "round-1.codex.txt");
    }
}
