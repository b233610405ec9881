package dev.mangchi.cli;

import dev.mangchi.cli.Settings.Choice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --reviewer} and {@code --editor}. */
final class ModelFlags {
    @Option(
            names = "--reviewer",
            paramLabel = "MODEL",
            description =
                    "openai[:model], anthropic[:model], openai-chat:model, codex-cli[:model], claude-cli[:model],"
                            + " 'command:PROGRAM ARGS' or replay:FOLDER. Default: MANGCHI_REVIEWER, else openai, else codex-cli.")
    private @Nullable String reviewer;

    @Option(
            names = "--editor",
            paramLabel = "MODEL",
            description = "The same choices. Default: MANGCHI_EDITOR, else anthropic, else claude-cli.")
    private @Nullable String editor;

    Casting casting(Terminal terminal, Settings earlier) {
        return new Casting(
                terminal,
                choose(terminal, reviewer, "MANGCHI_REVIEWER", earlier.reviewer()),
                choose(terminal, editor, "MANGCHI_EDITOR", earlier.editor()));
    }

    /** The latest word wins: the flag, then a variable that has changed since the earlier choice, then that choice. */
    private static @Nullable Choice choose(
            Terminal terminal, @Nullable String flag, String name, @Nullable Choice earlier) {
        String variable = terminal.environment().getOrDefault(name, "").strip();
        String directory = terminal.directory().toString();
        if (flag != null && !flag.isBlank()) {
            return new Choice(flag, directory, variable);
        }
        if (!variable.isEmpty() && (earlier == null || !earlier.variable().equals(variable))) {
            return new Choice(variable, directory, variable);
        }
        return earlier;
    }
}
