package dev.mangchi.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.loop.Models;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No model is asked here. */
class ModelSetupTest {
    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path folder;

    @Test
    void prefersAFlagThenAVariableThenAKeyThenAnInstalledProgram() throws IOException {
        Children.script(folder.resolve("codex"), "exit 1");
        Children.script(folder.resolve("claude"), "exit 1");
        environment.put("PATH", folder.toString());
        assertThat(names(new ModelSetup(environment))).isEqualTo("codex-cli:gpt-6.1-sol claude-cli:claude-opus-5-5");

        environment.putAll(Map.of("OPENAI_API_KEY", "made-up-1", "ANTHROPIC_API_KEY", "made-up-2"));
        assertThat(names(new ModelSetup(environment))).isEqualTo("openai:gpt-6.1-sol anthropic:claude-opus-5-5");

        environment.putAll(Map.of("MANGCHI_REVIEWER", " Anthropic:claude-haiku-5-5\r", "MANGCHI_EDITOR", "openai"));
        assertThat(names(new ModelSetup(environment))).isEqualTo("anthropic:claude-haiku-5-5 openai:gpt-6.1-sol");

        environment.put("MANGCHI_CHAT_BASE_URL", "http://local_server:11434");
        assertThat(names(new ModelSetup(environment, "openai-chat:qwen3:32b", "codex-cli:gpt-6-luna", folder)))
                .isEqualTo("openai-chat:qwen3:32b codex-cli:gpt-6-luna");
    }

    @Test
    void offersSelfReviewOnlyWhenNoReviewerIsNamedOrAtHand() {
        environment.putAll(Map.of("ANTHROPIC_API_KEY", "made-up-2", "OPENAI_API_KEY", " ", "MANGCHI_REVIEWER", ""));
        ModelSetup setup = new ModelSetup(environment);

        assertThat(setup.hasReviewer()).isFalse();
        assertThatThrownBy(setup::models).hasMessageContainingAll("no reviewer", "OPENAI_API_KEY", "codex login");
        assertThat(setup.selfReviewing().selfReview()).isTrue();
        assertThat(setup.selfReviewing().reviewer().name()).isEqualTo("anthropic:claude-opus-5-5");
        assertThat(new ModelSetup(environment, "openai", null, folder).hasReviewer())
                .isTrue();
    }

    @Test
    void namesBothKeysWhenNothingIsSetUp() {
        assertThatThrownBy(new ModelSetup(environment)::models)
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("OPENAI_API_KEY", "ANTHROPIC_API_KEY");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            anthropic         | X                     | x                       | set ANTHROPIC_API_KEY
            openai            | OPENAI_API_KEY        | hunter2 hunter2         | paste the key again
            openai            | OPENAI_API_KEY        | hunter2…                | paste the key again
            openai            | OPENAI_BASE_URL       | localhost:8080          | write it like https://api.openai.com/v1
            openai            | OPENAI_BASE_URL       | file:///tmp             | OPENAI_BASE_URL is not
            openai            | OPENAI_BASE_URL       | http://me:hunter2@host  | without a password
            openai            | OPENAI_BASE_URL       | http://host:99999       | OPENAI_BASE_URL is not
            openai            | OPENAI_BASE_URL       | http://a b              | OPENAI_BASE_URL is not
            openai            | HTTPS_PROXY           | socks5://host:1080      | HTTPS_PROXY is not
            openai            | MANGCHI_MODEL_TIMEOUT | soon                    | a number of seconds
            openai            | MANGCHI_EFFORT        | extreme                 | use low, medium
            openai:two words  | X                     | x                       | with no spaces
            codex-cli:--help  | X                     | x                       | with no spaces
            openai-chat       | X                     | x                       | a model's id
            openai-chat:m     | X                     | x                       | set MANGCHI_CHAT_BASE_URL
            opnai             | X                     | x                       | did you mean openai?
            claude            | X                     | x                       | did you mean claude-cli?
            gpt-6.2-sol       | X                     | x                       | did you mean openai:gpt-6.2-sol?
            hunter2-pasted    | CODEX_API_KEY         | hunter2-pasted          | use one of openai, anthropic
            codex-cli         | X                     | x                       | npm install -g @openai/codex
            command:          | X                     | x                       | needs a program
            command:nowhere   | X                     | x                       | 'nowhere' is not on PATH
            command:a "b      | X                     | x                       | never closes it
            command:K=hunter2 a | X                   | x                       | no shell runs it
            replay            | X                     | x                       | needs a folder
            replay:nowhere    | X                     | x                       | cannot be read
            replay:.          | X                     | x                       | holds no saved replies
            """)
    void refusesWithTheCureAndNoSecret(String spec, String variable, String value, String cure) {
        environment.put("OPENAI_API_KEY", "made-up-1");
        environment.put(variable, value);

        assertThatThrownBy(new ModelSetup(environment, spec, null, folder)::reviewer)
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(cure)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void listsTheKeysThatAreWorthRedacting() {
        environment.putAll(
                Map.of("OPENAI_API_KEY", "made-up-1\n", "MANGCHI_CHAT_API_KEY", "ollama", "HOME", "/home/someone"));

        assertThat(new ModelSetup(environment).keys()).containsExactly("made-up-1");
    }

    @ParameterizedTest
    @CsvSource({
        "https://gateway.test/openai/v1/?v=1, '', https://gateway.test/openai/v1/responses?v=1, true",
        "https://a.gateway.test, 'other.test, .gateway.test', https://a.gateway.test/v1/responses, false",
        "https://nogateway.test, gateway.test, https://nogateway.test/v1/responses, true",
        "http://gateway.test, '', http://gateway.test/v1/responses, false",
        "https://localhost:8443, '', https://localhost:8443/v1/responses, false"
    })
    void worksOutTheAddressAndTheProxy(String base, String exempt, String url, boolean proxied) {
        environment.putAll(Map.of(
                "OPENAI_API_KEY", "k", "OPENAI_BASE_URL", base, "https_proxy", "proxy.test:3128", "NO_PROXY", exempt));

        Endpoint endpoint = new Endpoint("openai", new ResponsesApi("high"), new Environment(environment, folder));

        assertThat(endpoint.url()).hasToString(url);
        assertThat(endpoint.proxy().isPresent()).isEqualTo(proxied);
    }

    private static String names(ModelSetup setup) {
        Models models = setup.models();
        return models.reviewer().name() + " " + models.editor().name();
    }
}
