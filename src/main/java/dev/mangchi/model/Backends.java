package dev.mangchi.model;

import dev.mangchi.loop.Model;
import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Spelling;
import java.util.List;
import java.util.Locale;

/** Turns a value of {@code --reviewer} or {@code --editor} into a model. */
final class Backends {
    private static final List<String> KINDS =
            List.of("openai", "anthropic", "openai-chat", "codex-cli", "claude-cli", "command", "replay");

    private Backends() {}

    static Model open(String spec, Environment environment) {
        String[] parts = spec.split(":", 2);
        String kind = parts[0].strip().toLowerCase(Locale.ROOT);
        String rest = parts.length > 1 ? parts[1].strip() : "";
        return switch (kind) {
            case "command" -> CommandModel.of(rest, environment);
            case "replay" -> ReplayModel.ofFolder(rest, environment);
            default -> throw new RefusalException("There is no back end " + Spelling.nearest(kind, KINDS, 1));
        };
    }
}
