package dev.mangchi.github;

import dev.mangchi.report.Outgoing;
import java.util.List;

/** What mangchi's own check run shows. GitHub shows buttons, at most three, only on one that has ended. */
public record CheckUpdate(
        State state, Outgoing title, Outgoing summary, List<Annotation> annotations, List<Button> buttons) {
    public enum State {
        IN_PROGRESS,
        SUCCESS,
        NEUTRAL,
        FAILURE,
        CANCELLED
    }

    public enum Level {
        NOTICE,
        WARNING,
        FAILURE
    }

    public record Annotation(String path, int firstLine, int lastLine, Level level, Outgoing title, Outgoing message) {}

    /** In mangchi's own words: at most 20, 20 and 40 characters. */
    public record Button(String identifier, String label, String description) {}

    public static CheckUpdate progress(Outgoing title, Outgoing summary) {
        return new CheckUpdate(State.IN_PROGRESS, title, summary, List.of(), List.of());
    }
}
