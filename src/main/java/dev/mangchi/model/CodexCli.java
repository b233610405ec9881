package dev.mangchi.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Request;
import dev.mangchi.text.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Codex. No one switch turns its tools off and its output does not list them, so {@link #check} looks. */
final class CodexCli implements VendorCli {
    private static final String KEY = "CODEX_API_KEY";
    private static final Product PRODUCT =
            new Product("codex", "0.169.0", "npm install -g @openai/codex@latest", "codex login", KEY);

    private final String id;
    private final String effort;
    private final Environment environment;
    private final Optional<String> gateway;

    CodexCli(String id, String effort, Environment environment) {
        this.id = id;
        this.effort = effort;
        this.environment = environment;
        // Only a key goes to a gateway: a subscription's login is for OpenAI alone.
        Api api = new ResponsesApi(effort);
        this.gateway = environment
                .get(KEY)
                .flatMap(key -> environment.get(api.address().baseVariable()))
                .map(base -> Endpoint.resource(base, api).toString().replaceFirst("/responses(?=\\?|$)", ""));
    }

    @Override
    public Product product() {
        return PRODUCT;
    }

    @Override
    public void check(Request request, Path folder, Launcher launcher) throws IOException, ModelUnavailableException {
        if (environment.get(KEY).isEmpty()) {
            // Its output shows part of a stored key, so only the status is used.
            Invocation status = new Invocation(List.of("login", "status"), environment.variables());
            if (launcher.launch(status, "").status() != 0) {
                throw launcher.failure("is not logged in. Run `" + PRODUCT.logIn() + "`");
            }
        }
        try (ToolProbe probe = new ToolProbe()) {
            Map<String, String> variables = new HashMap<>(environment.variables());
            variables.keySet().removeAll(ModelSetup.KEY_VARIABLES);
            variables.put("NO_PROXY", probe.host());
            variables.put("no_proxy", probe.host());
            String provider = "base_url=" + quoted(probe.url()) + ",request_max_retries=0,stream_max_retries=0";
            Subprocess.Result result =
                    launcher.launch(new Invocation(arguments(request, folder, Optional.of(provider)), variables), "Hi");
            if (!probe.wasAsked()) {
                throw launcher.failure(result, "");
            }
            if (probe.sawTools()) {
                throw launcher.failure(Answer.TOOLS_STAY_ON + ", or choose another model");
            }
        }
    }

    @Override
    public Invocation invocation(Request request, Path folder) throws IOException {
        Map<String, String> variables = new HashMap<>(environment.variables());
        variables.remove(KEY);
        environment.get(KEY).ifPresent(key -> variables.put(KEY, key));
        Optional<String> provider = gateway.map(url ->
                "base_url=" + quoted(url) + ",env_key=" + quoted(KEY) + ",request_max_retries=2,stream_max_retries=1");
        return new Invocation(arguments(request, folder, provider), variables);
    }

    @Override
    public Reader reader(Answer answer) {
        return new CodexEvents(answer);
    }

    private List<String> arguments(Request request, Path folder, Optional<String> provider) throws IOException {
        // The stock catalog gives some models tools that no switch removes.
        Path catalog = Files.writeString(
                folder.resolve("catalog.json"),
                Resources.text("model/codex-catalog.json").replace("\"MODEL\"", quoted(id)));
        Path schema =
                Files.write(folder.resolve("schema.json"), request.schema().getBytes(UTF_8));
        List<String> arguments = new ArrayList<>(List.of("exec", "--model=" + id, "--output-schema=" + schema));
        Resources.text("model/codex-switches.txt")
                .lines()
                .filter(line -> line.startsWith("--"))
                .forEach(arguments::add);
        arguments.add("--config=model_catalog_json=" + quoted(catalog));
        arguments.add("--config=model_instructions_file=" + quoted(folder.resolve(CliModel.INSTRUCTIONS)));
        arguments.add("--config=model_reasoning_effort=" + effort);
        arguments.add(CodexSkills.installed(environment).stream()
                .map(skill -> "{path=" + quoted(skill) + ",enabled=false}")
                .collect(Collectors.joining(",", "--config=skills.config=[", "]")));
        provider.ifPresent(fields -> arguments.addAll(List.of(
                "--config=model_provider=mangchi",
                "--config=model_providers.mangchi={name=\"mangchi\"," + fields + "}")));
        arguments.add("-");
        return arguments;
    }

    /** A JSON string, which is also a TOML string. */
    private static String quoted(Object value) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(value.toString())) + '"';
    }
}
