package dev.mangchi.model;

import static dev.mangchi.model.Requests.REVIEW;
import static dev.mangchi.model.Requests.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.loop.Model;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Usage;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What today's programs cannot be made to do, played by scripts. {@link RealClisTest} runs the real ones. */
@DisabledOnOs(OS.WINDOWS)
class CliModelTest {
    private static final String INIT = """
            {"type":"system","subtype":"init","tools":[],"mcp_servers":[]}
            """;
    private static final String REPLY = """
            {"type":"assistant","message":{"id":"a","content":[{"type":"text","text":"one "}]}}
            {"type":"assistant","message":{"id":"a","content":[{"type":"text","text":"two"}]}}
            {"type":"result","is_error":false,"stop_reason":"end_turn","result":"two",\
            "usage":{"input_tokens":1,"cache_read_input_tokens":20,"cache_creation_input_tokens":300,"output_tokens":4}}
            """;

    @TempDir
    Path folder;

    @Test
    void joinsTheBlocksOfAReplyAndKeepsThePromptOutOfTheArguments() throws Exception {
        Model model = claude(INIT + REPLY, "cat > $HOME/input; echo \"$@\" > $HOME/arguments; pwd > $HOME/folder");

        assertThat(model.ask(REVIEW)).isEqualTo(new Reply("one two", new Usage(321, 20, 300, 4, false)));
        assertThat(folder.resolve("input"))
                .content(StandardCharsets.UTF_8)
                .contains(REVIEW.prompt().file());
        assertThat(folder.resolve("arguments")).content().doesNotContain("You review", "Some context", "print(");
        assertThat(Path.of(Files.readString(folder.resolve("folder")).strip())).doesNotExist();
        assertThat(model.answersConcurrently()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"tools\":[\"Bash\"]", "\"tools\":[],\"mcp_servers\":[{}]", "\"renamed\":[]"})
    void stopsClaudeCodeAtOnceIfItMayHaveTools(String fields) throws IOException {
        Model model = claude("{\"type\":\"system\",\"subtype\":\"init\"," + fields + "}\n" + REPLY, "sleep 600");

        assertThat(failureOf(model)).hasMessageContaining("keeps tools on");
    }

    @Test
    void trustsNoReplyThatDoesNotListItsToolsOrDoesNotEnd() throws IOException {
        assertThat(failureOf(claude(REPLY, ""))).hasMessageContaining("keeps tools on");
        assertThat(failureOf(claude(INIT + REPLY.lines().findFirst().orElseThrow() + "\n", "")))
                .hasMessageContaining("stopped before the end");
        assertThat(failureOf(claude(INIT + REPLY, "exit 3"))).hasMessageContaining("exited with status 3");
    }

    @Test
    void stopsClaudeCodeWhenItUsesATool() throws IOException {
        String use = "{\"type\":\"assistant\",\"message\":{\"content\":[{\"type\":\"tool_use\"}]}}\n";

        assertThat(failureOf(claude(INIT + use + REPLY, "sleep 600"))).hasMessageContaining("tried to use a tool");
    }

    @Test
    void trustsNoCodexRunThatUsedATool() {
        Answer answer = new Answer();
        VendorCli.Reader reader = new CodexEvents(answer);

        """
        {"type":"item.started","item":{"type":"command_execution"}}
        {"type":"item.completed","item":{"type":"agent_message","text":"PASS"}}
        {"type":"turn.completed"}
        """.lines().map(Json::parseOrMissing).forEach(reader::read);

        assertThat(answer.ending()).isEqualTo(Answer.Ending.USED_TOOL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"tools":[],"input":[]}                                         | false
            {"tools":[{"name":"apply_patch"}]}                              | true
            {"input":[{"type":"additional_tools","tools":[{"name":"x"}]}]}  | true
            """)
    void theProbeSeesToolsWhereverCodexPutsThem(String body, boolean tools) throws IOException {
        try (ToolProbe probe = new ToolProbe()) {
            HttpURLConnection post = (HttpURLConnection)
                    URI.create(probe.url() + "/responses").toURL().openConnection();
            post.setDoOutput(true);
            post.getOutputStream().write(body.getBytes(StandardCharsets.UTF_8));

            assertThat(post.getResponseCode()).isEqualTo(400);
            assertThat(probe.wasAsked()).isTrue();
            assertThat(probe.sawTools()).isEqualTo(tools);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "claude, 2.1.99 (Claude Code), 'needs claude 2.1.328 or later, not 2.1.99', @anthropic-ai/claude-code@latest",
        "codex, codex-cli 0.42.0, 'needs codex 0.169.0 or later, not 0.42.0', @openai/codex@latest",
        "codex, codex-cli 9.0.0, does not take the switches, @openai/codex@latest",
        "codex, broken, cannot tell its version, @openai/codex@latest"
    })
    void saysWhatToTypeAndSendsNoCodeWhenTheProgramDoesNotFit(String program, String version, String cause, String cure)
            throws IOException {
        Model model =
                stub(program, version, "cat >> $HOME/input; echo 'Error: Unknown feature flag: apps' >&2; exit 1");
        Files.writeString(folder.resolve("input"), "");

        assertThat(failureOf(model)).hasMessageContainingAll(cause, "npm install -g " + cure);
        assertThat(folder.resolve("input")).content().doesNotContain("Some context");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unexpected status 401 Unauthorized                     | Run `log in`
            exceeded retry limit, last status: 429                 | is rate-limited
            You've hit your usage limit                            | has no credit left
            We're currently experiencing high demand               | had a server error
            stream disconnected: error sending request for url     | Check the network
            HTTP 400: Prompt is too long                           | Split the file
            """)
    void readsTheCauseOutOfAProgramsProse(String error, String expected) {
        VendorCli.Product product = new VendorCli.Product("p", "1.0.0", "install", "log in", "KEY");
        Subprocess.Result result = new Subprocess.Result(1, "", "");

        assertThat(CliFailures.explain(product, result, error, new Environment(Map.of(), folder)))
                .contains(expected, error);
    }

    private Model claude(String output, String then) throws IOException {
        Files.writeString(folder.resolve("output"), output);
        return stub("claude", "10.0.0 (Claude Code)", "cat $HOME/output; " + then);
    }

    private Model stub(String program, String version, String script) throws IOException {
        Children.script(
                folder.resolve(program),
                "case $1 in --version) echo '" + version + "'; exit;; login) exit;; esac\n" + script);
        return Requests.model(program + "-cli", Map.of("PATH", folder.toString(), "HOME", folder.toString()));
    }
}
