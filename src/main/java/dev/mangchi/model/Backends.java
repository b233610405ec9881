package dev.mangchi.model;

import dev.mangchi.loop.Model;
import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Spelling;
import java.util.List;
import java.util.Locale;

/** Turns a value of {@code --reviewer} or {@code --editor} into a model. */
final class Backends {
    private static final String GPT = "gpt-6.1-sol";
    private static final String CLAUDE = "claude-opus-5-5";
    private static final List<String> KINDS =
            List.of("openai", "anthropic", "openai-chat", "codex-cli", "claude-cli", "command", "replay");

    private Backends() {}

    static Model open(String spec, Environment environment) {
        String[] parts = spec.split(":", 2);
        String kind = parts[0].strip().toLowerCase(Locale.ROOT);
        String rest = parts.length > 1 ? parts[1].strip() : "";
        return switch (kind) {
            case "openai" -> http(kind, new ResponsesApi(effort(environment)), id(rest, GPT), environment);
            case "anthropic" -> http(kind, new MessagesApi(effort(environment)), id(rest, CLAUDE), environment);
            case "openai-chat" -> http(kind, new ChatApi(), id(rest, ""), environment);
            case "codex-cli" ->
                new CliModel(
                        kind,
                        id(rest, GPT),
                        new CodexCli(id(rest, GPT), effort(environment), environment),
                        environment);
            case "claude-cli" ->
                new CliModel(
                        kind,
                        id(rest, CLAUDE),
                        new ClaudeCli(id(rest, CLAUDE), effort(environment), environment),
                        environment);
            case "command" -> CommandModel.of(rest, environment);
            case "replay" -> ReplayModel.ofFolder(rest, environment);
            default -> throw unknown(environment.quote(parts[0]));
        };
    }

    private static Model http(String kind, Api api, String id, Environment environment) {
        return new HttpModel(kind, id, api, environment, Limits.of(environment));
    }

    private static String id(String given, String usual) {
        String id = given.isEmpty() ? usual : given;
        if (!id.matches("[\\w@/][\\w@/.:+\\[\\]-]{0,199}")) {
            throw new RefusalException("The back end needs a model's id after its colon, with no spaces, as in openai:"
                    + GPT + " or openai-chat:qwen3:32b.");
        }
        return id;
    }

    private static String effort(Environment environment) {
        String effort = environment.get("MANGCHI_EFFORT").orElse("high").toLowerCase(Locale.ROOT);
        if (!effort.matches("low|medium|high|xhigh|max")) {
            throw new RefusalException(
                    "MANGCHI_EFFORT is '" + environment.quote(effort) + "'; use low, medium, high, xhigh or max.");
        }
        return effort;
    }

    private static RefusalException unknown(String kind) {
        List<String> guesses = kind.matches("codex|claude")
                ? List.of(kind + "-cli")
                : kind.matches("(gpt|claude)-[\\w.-]{4,}")
                        ? List.of((kind.startsWith("gpt") ? "openai:" : "anthropic:") + kind)
                        : Spelling.nearest(kind, KINDS, 1);
        String cure = guesses.isEmpty()
                ? "use one of " + String.join(", ", KINDS) + "."
                : "did you mean " + guesses.get(0) + "?";
        return new RefusalException("There is no model back end '" + kind + "'; " + cure);
    }
}
