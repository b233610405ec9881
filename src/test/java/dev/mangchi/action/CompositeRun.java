package dev.mangchi.action;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs the steps of a composite action as the runner does: expressions filled in, then each script under bash. */
final class CompositeRun {
    private static final Pattern EXPRESSION = Pattern.compile("\\$\\{\\{(.*?)}}");

    private final Path actionPath;
    private final JsonNode action;
    private final JobFolder job;
    private final Map<String, String> context;
    private volatile Process step;

    /** The context holds such names as {@code github.token} and {@code inputs.flags}. */
    CompositeRun(Path actionPath, JobFolder job, Map<String, String> context) {
        this.actionPath = actionPath;
        this.action = Yaml.read(actionPath.resolve("action.yml"));
        this.job = job;
        this.context = new HashMap<>(context);
        action.get("inputs")
                .properties()
                .forEach(input -> this.context.putIfAbsent(
                        "inputs." + input.getKey(),
                        fill(input.getValue().path("default").asText())));
    }

    /** Returns the status of the step that failed, or 0. */
    int run() throws IOException, InterruptedException {
        for (JsonNode definition : action.at("/runs/steps")) {
            if (!definition.has("if")
                    || !evaluate(definition.get("if").asText()).isEmpty()) {
                int status = run(definition);
                if (status != 0) {
                    return status;
                }
            }
        }
        return 0;
    }

    /** As the runner does, this signals only the step's own process. */
    void cancel() {
        step.destroy();
    }

    String output(String name) {
        return fill(action.at("/outputs/" + name + "/value").asText());
    }

    String log() throws IOException {
        return Files.readString(job.root().resolve("log"));
    }

    private int run(JsonNode definition) throws IOException, InterruptedException {
        assertThat(definition.get("shell").asText()).isEqualTo("bash");
        Path script = Files.writeString(
                job.root().resolve("step.sh"), fill(definition.get("run").asText()));
        Files.writeString(Path.of(job.environment().get("GITHUB_OUTPUT")), "");
        ProcessBuilder builder = new ProcessBuilder(
                        "bash", "--noprofile", "--norc", "-e", "-o", "pipefail", script.toString())
                .directory(Path.of(job.environment().get("GITHUB_WORKSPACE")).toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(job.root().resolve("log").toFile()));
        builder.environment().clear();
        builder.environment().putAll(job.environment());
        builder.environment().put("GITHUB_ACTION_PATH", actionPath.toString());
        definition
                .path("env")
                .properties()
                .forEach(variable -> builder.environment()
                        .put(variable.getKey(), fill(variable.getValue().asText())));
        Process process = builder.start();
        step = process;
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the step ends").isTrue();
        } finally {
            process.destroyForcibly();
        }
        job.outputs()
                .forEach((name, value) ->
                        context.put("steps." + definition.get("id").asText() + ".outputs." + name, value));
        return process.exitValue();
    }

    private String fill(String text) {
        return EXPRESSION.matcher(text).replaceAll(match -> Matcher.quoteReplacement(evaluate(match.group(1))));
    }

    /** Names joined by {@code ||}: all that action.yml uses. */
    private String evaluate(String expression) {
        assertThat(expression).matches("[\\w. |]+");
        return Arrays.stream(expression.split("\\|\\|", -1))
                .map(name -> context.getOrDefault(name.strip(), ""))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }
}
