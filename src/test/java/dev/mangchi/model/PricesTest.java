package dev.mangchi.model;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.mangchi.loop.Usage;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricesTest {
    private static final Usage USAGE = new Usage(6_000_000, 2_000_000, 3_000_000, 500_000, false);

    @TempDir
    Path folder;

    @Test
    void pricesEachKindOfTokenOnceWhateverTheBackEnd() {
        Prices prices = Prices.from(Map.of());

        assertThat(prices.dollars("openai:gpt-6.1-sol", USAGE)).hasValueCloseTo(2 + 0.2 + 7.5 + 5, within(1e-9));
        assertThat(prices.dollars("claude-cli:claude-opus-5-5", USAGE))
                .hasValueCloseTo(4 + 0.4 + 15 + 10, within(1e-9));
        assertThat(prices.dollars("openai-chat:qwen3:32b", USAGE)).isEmpty();
        assertThat(prices.dollars("replay", USAGE)).isEmpty();
        assertThat(prices.asOf()).matches("\\d{4}-\\d\\d-\\d\\d");
    }

    @Test
    void theUsersTableWinsHoweverItWasSaved() throws IOException {
        String table = """
                {"as_of": "2027-02-01", "models": {
                  "qwen3:32b": {"input": 1, "output": 2},
                  "codex-cli:gpt-6.1-sol": {"input": 0, "output": 0}}}
                """.replace("\n", "\r\n");
        for (byte[] saved : List.of(("\uFEFF" + table).getBytes(UTF_8), table.getBytes(UTF_16))) {
            Prices prices = from(saved);

            assertThat(prices.dollars("openai-chat:qwen3:32b", USAGE)).hasValue(7);
            assertThat(prices.dollars("codex-cli:gpt-6.1-sol", USAGE)).hasValue(0);
            assertThat(prices.dollars("openai:gpt-6.1-sol", USAGE).orElseThrow())
                    .isPositive();
            assertThat(prices.asOf()).isEqualTo("2027-02-01");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                           | not valid JSON
            {"models": {"m": [                                           | not valid JSON at line 1
            []                                                           | has no models
            {"version": 2, "models": {}}                                 | newer mangchi
            {"models": {"m": {"input": 1}}}                              | bad entry for 'm'
            {"models": {"m": {"input": -1, "output": 1}}}                | bad entry for 'm'
            {"models": {"m": {"input": "$1", "output": 1}}}              | bad entry for 'm'
            {"models": {"m": {"input": 1, "output": 1, "cached": 0.1}}}  | bad entry for 'm'
            """)
    void refusesADamagedTable(String table, String cause) {
        assertThatThrownBy(() -> from(table.getBytes(UTF_8)))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("MANGCHI_PRICES", cause);
    }

    @Test
    void refusesAMissingOrHugeTable() {
        assertThatThrownBy(() -> Prices.from(Map.of("MANGCHI_PRICES", folder + "/nowhere")))
                .hasMessageContaining("cannot be read");
        assertThatThrownBy(() -> from(new byte[2 << 20])).hasMessageContaining("over 1 MB");
    }

    private Prices from(byte[] table) throws IOException {
        return Prices.from(Map.of(
                "MANGCHI_PRICES",
                Files.write(folder.resolve("prices.json"), table).toString()));
    }
}
