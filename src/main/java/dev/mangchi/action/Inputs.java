package dev.mangchi.action;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mangchi.github.GitHub;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the runner and {@code action.yml} put in the environment. A blank input, as from an unset secret, is no input. */
record Inputs(Map<String, String> environment) {
    private static final Map<String, String> VARIABLE_BY_INPUT = Map.of(
            "INPUT_OPENAI_API_KEY", "OPENAI_API_KEY",
            "INPUT_ANTHROPIC_API_KEY", "ANTHROPIC_API_KEY",
            "INPUT_REVIEWER", "MANGCHI_REVIEWER",
            "INPUT_EDITOR", "MANGCHI_EDITOR",
            "INPUT_GITHUB_TOKEN", "GITHUB_TOKEN");

    /** Each input that was given replaces the variable that means the same. */
    static Inputs of(Map<String, String> environment) {
        Inputs given = new Inputs(environment);
        Map<String, String> merged = new HashMap<>(environment);
        VARIABLE_BY_INPUT.forEach(
                (input, variable) -> given.optional(input).ifPresent(value -> merged.put(variable, value)));
        return new Inputs(Map.copyOf(merged));
    }

    String event() {
        return required("GITHUB_EVENT_NAME");
    }

    String payload() {
        String path = required("GITHUB_EVENT_PATH");
        try {
            return Files.readString(Path.of(path));
        } catch (IOException e) {
            throw new RefusalException(
                    "GITHUB_EVENT_PATH names " + Plain.line(path, 200) + ", which cannot be read as the event's JSON.",
                    e);
        }
    }

    /** Whether the job runs in the name of a fork's pull request. A conversation comment's job never does. */
    boolean isStartedByFork() {
        try {
            JsonNode pull = new ObjectMapper().readTree(payload()).path("pull_request");
            return pull.isObject() && !pull.at("/head/repo/full_name").asText().equalsIgnoreCase(repository());
        } catch (JsonProcessingException e) {
            return false;
        }
    }

    /** The same when the job is run again. */
    String runId() {
        return optional("GITHUB_RUN_ID").orElse("workflow");
    }

    String repository() {
        return required("GITHUB_REPOSITORY");
    }

    String repositoryUrl() {
        return optional("GITHUB_SERVER_URL").orElse("https://github.com") + "/"
                + optional("GITHUB_REPOSITORY").orElse("");
    }

    URI api() {
        try {
            return optional("GITHUB_API_URL").map(URI::create).orElse(GitHub.PUBLIC_API);
        } catch (IllegalArgumentException e) {
            throw new RefusalException(
                    "GITHUB_API_URL is not an address; it should be like " + GitHub.PUBLIC_API + ".", e);
        }
    }

    String token() {
        return optional("GITHUB_TOKEN")
                .orElseThrow(
                        () -> new RefusalException(
                                "There is no GitHub token. Leave the input `github_token` out, or check the secret that it names."));
    }

    /** One to a line, since a path may hold spaces. */
    List<String> paths() {
        return optional("INPUT_PATH")
                .orElse("")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
    }

    /** A YAML block may have spread them over lines. */
    String flags() {
        return optional("INPUT_FLAGS").orElse("").replaceAll("\\R", " ");
    }

    Optional<String> gateCommand() {
        return optional("INPUT_GATE_COMMAND");
    }

    /** A folder that lasts until the job ends. */
    Path temporary() {
        return Path.of(optional("RUNNER_TEMP").orElseGet(() -> System.getProperty("java.io.tmpdir")));
    }

    Optional<String> optional(String variable) {
        return Optional.ofNullable(environment.get(variable)).map(String::strip).filter(value -> !value.isEmpty());
    }

    private String required(String variable) {
        return optional(variable)
                .orElseThrow(
                        () -> new RefusalException(
                                variable
                                        + " is not set: `mangchi action` is for a GitHub Actions job. In a terminal, run `mangchi FILE`."));
    }
}
