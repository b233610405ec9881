package dev.mangchi.source;

import static dev.mangchi.source.Samples.edited;
import static dev.mangchi.source.Samples.file;
import static dev.mangchi.source.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The secrets are put together at run time, so that no scanner takes this file for a leak. */
class SecretsTest {
    private static final String TOKEN = "ghp_" + "a1B2".repeat(9);
    private static final String HIDDEN = Secrets.mask(TOKEN);
    private static final List<String> KEY = List.of(
            "-----BEGIN RSA " + "PRIVATE KEY-----",
            "MIIE+Zq/".repeat(8),
            "nQw9+Zq/".repeat(8),
            "Zq9w==",
            "-----END RSA PRIVATE KEY-----");

    @ParameterizedTest
    @CsvSource({
        "ghs_, 36",
        "ghs_12345_eyJhbGciOiJF-zI1.eyJp_3MiOiIx., 400",
        "github_pat_, 80",
        "glpat-, 20",
        "AKIA, 16",
        "sk-ant-api03-, 90",
        "sk-proj-, 60",
        "sk-, 48",
        "sk_live_, 24",
        "xoxb-, 40",
        "AIza, 35",
        "npm_, 36",
        "hf_, 34",
        "eyJhbGciOiJIUzI1.eyJzdWIiOiIxMjM0., 40",
        "aws_secret_access_key = , 40",
        "https://hooks.slack.com/services/, 44"
    })
    void wellKnownTokensAreMasked(String prefix, int length) {
        String secret = prefix + "Q7".repeat(length).substring(0, length);

        assertThat(Secrets.mask("key = \"" + secret + "\";"))
                .doesNotContain("Q7")
                .matches("key = \".*REDACTED_SECRET_[0-9a-f]{8}\";");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "task-runner-with-a-very-long-name-2",
                "class=\"sk-spinner-double-bounce-wrapper\"",
                "if (s.startsWith(\"-----BEGIN PRIVATE KEY-----\")) {\n  return parse(s, \"-----END PRIVATE KEY-----\");\n}",
                "sha = \"da39a3ee5e6b4b0d3255bfef95601890afd80709\""
            })
    void ordinaryCodeIsLeftAlone(String code) {
        assertThat(Secrets.mask(code)).isEqualTo(code);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\n    ", "\\n", "\\n\" +\n    \"", "\");\nout.append(\"", "\n# "})
    void aPrivateKeyIsMaskedLineByLineHoweverItIsQuoted(String joint) {
        String masked = Secrets.mask("key = \"" + String.join(joint, KEY) + "\"");

        assertThat(masked.replaceAll("REDACTED_SECRET_[0-9a-f]{8}", "X"))
                .isEqualTo("key = \"" + String.join(joint, KEY.get(0), "X", "X", "X", KEY.get(4)) + "\"");
    }

    @Test
    void aFixCanReplaceKeepOrMoveASecret() throws Exception {
        SourceFile file = file("a.py", "a = '" + TOKEN + "'\r\nb = 2\r\n");

        assertThat(file.shownLines()).containsExactly("a = '" + HIDDEN + "'", "b = 2");
        assertThat(text(edited(file, "'" + HIDDEN + "'", "env()"))).isEqualTo("a = env()\r\nb = 2\r\n");
        assertThat(text(edited(file, "a = '" + HIDDEN + "'", "c = f('" + HIDDEN + "')")))
                .isEqualTo("c = f('" + TOKEN + "')\r\nb = 2\r\n");
        SourceFile moved = edited(file, "b = 2", "b = 'x" + HIDDEN + "'");
        assertThat(text(moved)).endsWith("b = 'x" + TOKEN + "'\r\n");
        assertThat(moved.shownLines()).containsExactly("a = '" + HIDDEN + "'", "b = 'x" + HIDDEN + "'");
        assertThat(Diff.between(file, moved).unified()).doesNotContain(TOKEN).contains(HIDDEN);
    }

    @Test
    void oneSecretCanTakeThePlaceOfAnother() throws Exception {
        String other = "ghp_" + "c3D4".repeat(9);
        SourceFile file = file("a.py", "a = '" + TOKEN + "'\nb = '" + other + "'\n");

        assertThat(text(edited(file, HIDDEN, Secrets.mask(other))))
                .isEqualTo("a = '" + other + "'\nb = '" + other + "'\n");
    }

    @Test
    void aPlaceholderNeverReachesTheFile() {
        SourceFile file = file("a.py", "a = '" + TOKEN + "'\nb = 2\n");
        String cut = HIDDEN.substring(0, HIDDEN.length() - 2);

        for (String wrong : List.of("REDACTED_SECRET_00000000", cut, "REDACTED_SECRET_", "redacted_secret_1")) {
            assertThatThrownBy(() -> edited(file, "b = 2", "b = '" + wrong + "'"))
                    .hasMessageContaining("no secret");
            assertThatThrownBy(() -> edited(file, HIDDEN, wrong)).hasMessageContaining("no secret");
        }
        assertThatThrownBy(() -> edited(file, "a = '" + cut, "a = '")).hasMessageContaining("whole placeholder");
    }

    @Test
    void aKeyStaysHiddenWithoutItsHeader() throws Exception {
        SourceFile file = file("a.py", "key = '''" + String.join("\n", KEY) + "'''\n");

        assertThat(file.lineCount()).isEqualTo(KEY.size());
        assertThat(edited(file, KEY.get(0), "").shownText()).doesNotContain("+Zq/");
        assertThat(file.mask("@@ -3 +3 @@\n " + KEY.get(2) + "\n")).doesNotContain("+Zq/");
    }
}
