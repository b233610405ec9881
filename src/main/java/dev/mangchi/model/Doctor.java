package dev.mangchi.model;

import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Prompt;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Step;
import dev.mangchi.loop.Usage;
import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Checks the set-up with one tiny call for each role. */
public final class Doctor {
    private static final Prompt PROMPT =
            new Prompt("This is a connection test.\n", "", "", "Reply with exactly this JSON: {\"ok\": true}\n");
    private static final String SCHEMA = """
            {"type":"object","properties":{"ok":{"type":"boolean"}},"required":["ok"],"additionalProperties":false}""";

    /**
     * How one role fared.
     *
     * @param model empty when none could be chosen
     * @param detail the time and the tokens, or the cause and the cure
     */
    public record Checkup(String role, String model, boolean ok, String detail) {}

    private Doctor() {}

    /** The reviewer's checkup, then the editor's. One that fails does not stop the other. */
    public static List<Checkup> examine(ModelSetup setup) {
        return List.of(examine("reviewer", setup::reviewer, Step.REVIEW), examine("editor", setup::editor, Step.EDIT));
    }

    private static Checkup examine(String role, Supplier<Model> choice, Step step) {
        String name = "";
        try {
            Model model = choice.get();
            name = model.name();
            if (model instanceof ReplayModel) {
                return new Checkup(role, name, true, "has saved replies; no call is needed");
            }
            long started = System.nanoTime();
            Usage usage = model.ask(new Request(step, 0, Axis.CORRECTNESS, PROMPT, SCHEMA, ""))
                    .usage();
            double seconds = (System.nanoTime() - started) / 1e9;
            String tokens = (usage.estimated() ? "about " : "") + usage.total() + " tokens";
            return new Checkup(role, name, true, String.format(Locale.ROOT, "answered in %.1f s, %s", seconds, tokens));
        } catch (RefusalException | ModelUnavailableException e) {
            String message = String.valueOf(e.getMessage());
            return new Checkup(
                    role, name, false, message.startsWith(name + " ") ? message.substring(name.length() + 1) : message);
        }
    }
}
