package dev.mangchi.model;

import dev.mangchi.loop.Model;
import dev.mangchi.loop.Models;
import dev.mangchi.text.RefusalException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the two models: by flag, else by variable, else by what is at hand. Making one refuses nothing. The methods
 * that return models throw {@link RefusalException} for whatever can be known to be wrong without a call.
 */
public final class ModelSetup {
    /** The variables that may hold a model's key, to be kept from gates and containers. */
    public static final List<String> KEY_VARIABLES = List.of(
            "OPENAI_API_KEY",
            "ANTHROPIC_API_KEY",
            "MANGCHI_CHAT_API_KEY",
            "CODEX_API_KEY",
            "ANTHROPIC_AUTH_TOKEN",
            "CLAUDE_CODE_OAUTH_TOKEN");

    private static final String NO_REVIEWER = "There is no reviewer: set OPENAI_API_KEY, or install Codex"
            + " (npm install -g @openai/codex) and run `codex login`, or name another model in MANGCHI_REVIEWER.";
    private static final String NO_EDITOR = "There is no editor: set ANTHROPIC_API_KEY, or install Claude Code"
            + " (npm install -g @anthropic-ai/claude-code) and run `claude auth login`, or name another model in"
            + " MANGCHI_EDITOR.";

    private final Environment environment;
    private final @Nullable String reviewer;
    private final @Nullable String editor;

    public ModelSetup(Map<String, String> environment) {
        this(environment, null, null, Path.of(""));
    }

    /**
     * @param reviewer the value of {@code --reviewer}, if given; likewise the editor
     * @param directory what the relative paths of {@code command:} and {@code replay:} start from
     */
    public ModelSetup(
            Map<String, String> environment, @Nullable String reviewer, @Nullable String editor, Path directory) {
        this.environment = new Environment(environment, directory);
        this.reviewer = reviewer;
        this.editor = editor;
    }

    /** False when none is named and none is at hand, which is when a caller may offer self-review. */
    public boolean hasReviewer() {
        return reviewerSpec().isPresent();
    }

    public Models models() {
        if (!hasReviewer() && editorSpec().isEmpty()) {
            throw new RefusalException("No models are set up: set OPENAI_API_KEY and ANTHROPIC_API_KEY, or install and"
                    + " log in to the codex and claude programs. `mangchi demo` needs neither.");
        }
        return Models.of(reviewer(), editor());
    }

    public Models selfReviewing() {
        return Models.selfReviewing(editor());
    }

    public Model reviewer() {
        return Backends.open(reviewerSpec().orElseThrow(() -> new RefusalException(NO_REVIEWER)), environment);
    }

    public Model editor() {
        return Backends.open(editorSpec().orElseThrow(() -> new RefusalException(NO_EDITOR)), environment);
    }

    /** The values of {@link #KEY_VARIABLES}, to be redacted; not those too short to be a secret, like "ollama". */
    public List<String> keys() {
        return environment.keys();
    }

    private Optional<String> reviewerSpec() {
        return named(reviewer, "MANGCHI_REVIEWER")
                .or(() -> environment.get("OPENAI_API_KEY").map(key -> "openai"))
                .or(() -> environment.program("codex").map(program -> "codex-cli"));
    }

    private Optional<String> editorSpec() {
        return named(editor, "MANGCHI_EDITOR")
                .or(() -> environment.get("ANTHROPIC_API_KEY").map(key -> "anthropic"))
                .or(() -> environment.program("claude").map(program -> "claude-cli"));
    }

    private Optional<String> named(@Nullable String flag, String variable) {
        return Optional.ofNullable(flag).filter(value -> !value.isBlank()).or(() -> environment.get(variable));
    }
}
