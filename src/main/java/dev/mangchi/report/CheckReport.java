package dev.mangchi.report;

import dev.mangchi.source.LineRange;
import java.util.List;

/**
 * A completed check run.
 *
 * @param comment the same for a comment that is edited in place, where there is no right to write checks
 */
public record CheckReport(
        Outgoing title,
        Outgoing summary,
        Conclusion conclusion,
        List<Annotation> annotations,
        List<Button> buttons,
        Outgoing comment) {

    /** Green only when nothing is left to do; never red, since advice must not block a merge. */
    public enum Conclusion {
        SUCCESS,
        NEUTRAL
    }

    /** An open finding, on lines of the head that was read. It is a notice unless it is a warning. */
    public record Annotation(LineRange lines, boolean isWarning, Outgoing title, Outgoing message) {}

    /** A run that is still going. */
    public record Progress(Outgoing title, Outgoing summary, Outgoing comment) {}

    /** The buttons, within GitHub's limits of 20, 40 and 20 characters. */
    public enum Button {
        APPLY("Apply", "Commit the change to this pull request"),
        CONTINUE("Continue", "Resume the refinement");

        private final String label;
        private final String description;

        Button(String label, String description) {
            this.label = label;
            this.description = description;
        }

        public String label() {
            return label;
        }

        public String description() {
            return description;
        }

        public String identifier() {
            return Words.lower(this);
        }
    }
}
