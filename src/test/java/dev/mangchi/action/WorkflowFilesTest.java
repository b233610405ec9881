package dev.mangchi.action;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mangchi.kit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WorkflowFilesTest {
    private static final Path ACTION = Path.of("action.yml");

    static List<Path> files() throws IOException {
        List<Path> files = new ArrayList<>(List.of(ACTION));
        for (String folder : List.of(".github/workflows", "examples")) {
            try (Stream<Path> listed = Files.list(Path.of(folder))) {
                listed.filter(file -> file.toString().matches(".*\\.ya?ml"))
                        .sorted()
                        .forEach(files::add);
            }
        }
        return files;
    }

    @ParameterizedTest
    @MethodSource("files")
    void passesTheValidator(Path file) throws Exception {
        assertThat(complaints(file)).isEmpty();
    }

    @Test
    void theValidatorCanFail(@TempDir Path folder) throws Exception {
        String misspelt = Files.readString(Path.of("examples/comments.yml")).replace("runs-on", "run-on");
        assertThat(complaints(Files.writeString(folder.resolve("bad.yml"), misspelt)))
                .contains("/jobs/mangchi");
    }

    @ParameterizedTest
    @MethodSource("files")
    void noExpressionIsPartOfAShellLine(Path file) {
        assertThat(Yaml.read(file).findValuesAsText("run")).noneMatch(script -> script.contains("${{"));
    }

    @ParameterizedTest
    @MethodSource("files")
    void aJobThatUsesMangchiGivesKnownInputsAndIsNeverCancelledByAnother(Path file) {
        List<String> known = Yaml.read(ACTION)
                .get("inputs")
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
        for (JsonNode job : Yaml.read(file).path("jobs")) {
            for (JsonNode step : job.path("steps")) {
                if (Set.of("OWNER/mangchi@v0", "./").contains(step.path("uses").asText())) {
                    assertThat(step.get("with").propertyStream().map(Map.Entry::getKey))
                            .isSubsetOf(known);
                    assertThat(job.at("/concurrency/cancel-in-progress").asText())
                            .isEqualTo("false");
                    assertThat(job.at("/concurrency/group").asText().contains("github.event.comment.id"))
                            .as("a group for each comment")
                            .isEqualTo(Yaml.read(file).get("on").has("issue_comment"));
                }
            }
        }
    }

    @Test
    void theManualListsEveryInputOutputAndStatus() throws IOException {
        JsonNode action = Yaml.read(ACTION);
        assertThat(Files.readString(Path.of("docs/action.md")))
                .contains(Stream.concat(
                                Stream.of("inputs", "outputs")
                                        .flatMap(part -> action.get(part).propertyStream())
                                        .map(Map.Entry::getKey),
                                Stream.of(Ending.values()).map(Ending::toString))
                        .map(name -> "| `" + name + "` |")
                        .toList());
    }

    private static String complaints(Path file) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        Tools.npm(".bin/action-validator").toString(), file.toString())
                .redirectErrorStream(true);
        builder.environment().keySet().retainAll(Set.of("PATH"));
        Process validator = builder.start();
        String output = new String(validator.getInputStream().readAllBytes(), UTF_8);
        return validator.waitFor() == 0 ? "" : "Refused: " + output;
    }
}
