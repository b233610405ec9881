package dev.mangchi.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The published schema and the manual say what the parser does. */
class SchemaTest {
    private final ObjectMapper json = new ObjectMapper();
    private final JsonNode published =
            json.readTree(Path.of("docs/mangchi.schema.json").toFile());
    private final Schema schema =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(published);
    private final String manual = Files.readString(Path.of("docs/configuration.md"));

    SchemaTest() throws IOException {}

    @Test
    void theyHaveTheSameKeys() {
        Keys.BY_SECTION.forEach((section, keys) -> {
            assertThat(properties(section).fieldNames()).toIterable().containsExactlyElementsOf(keys);
            keys.stream()
                    .filter(key -> !Keys.BY_SECTION.containsKey(key))
                    .forEach(key -> assertThat(manual)
                            .contains("| `" + (section.isEmpty() ? "" : section + ".") + key + "` |"));
            agree(file(section, "unknown", "1"), false);
        });
    }

    @Test
    void theyHaveTheSameDefaultsChoicesAndBounds() {
        Keys.BY_SECTION.forEach((section, keys) -> keys.forEach(key -> {
            JsonNode rule = properties(section).path(key);
            if (rule.has("default")) {
                assertThat(ConfigTest.parse(
                                file(section, key, rule.get("default").toString())))
                        .isEqualTo(Config.DEFAULT);
            }
            List<JsonNode> good = new ArrayList<>();
            rule.path("enum").forEach(good::add);
            rule.path("examples").forEach(good::add);
            good.forEach(value ->
                    agree(file(section, key, value.toString()), !value.asText().equals("dispatch")));
            agree(file(section, key, "null"), true);
            agree(file(section, key, "[[1]]"), false);
            if (rule.has("enum")) {
                agree(file(section, key, "\"other\""), false);
            }
            if (rule.has("minimum")) {
                int least = rule.get("minimum").asInt();
                int most = rule.get("maximum").asInt();
                List.of(least - 1, least, most, most + 1)
                        .forEach(number -> agree(file(section, key, "" + number), number >= least && number <= most));
            }
        }));
        assertThat(properties("").at("/trail/enum")).hasSize(Config.Trail.values().length + 1);
        assertThat(properties("gate").at("/trigger/enum")).hasSize(GateSettings.Trigger.values().length + 1);
        assertThat(properties("sweep").at("/security/enum")).hasSize(SweepSettings.Security.values().length + 1);
    }

    @Test
    void theyTakeTheSameFiles() {
        agree(ConfigTest.EVERY_KEY, true);
        agree(manual.split("```(yaml)?", -1)[1], true);
        List.of("90s", "1h30m", "1h 5s").forEach(time -> agree("gate: {timeout: " + time + "}", true));
        List.of("90", "0s", "soon", "5m1h").forEach(time -> agree("gate: {timeout: " + time + "}", false));
        agree("gate: {workflow: CI}", false);
        agree("sweep: {schedule: daily}", false);
    }

    private void agree(String file, boolean valid) {
        assertThat(schema.validate(file, InputFormat.YAML).isEmpty())
                .as("schema: %s", file)
                .isEqualTo(valid);
        assertThat(catchThrowable(() -> ConfigTest.parse(file)) == null)
                .as("parser: %s", file)
                .isEqualTo(valid);
    }

    private JsonNode properties(String section) {
        return published.at(section.isEmpty() ? "/properties" : "/properties/" + section + "/properties");
    }

    private static String file(String section, String key, String value) {
        return section.isEmpty() ? key + ": " + value : section + ":\n  " + key + ": " + value;
    }
}
