package dev.mangchi.kit.github;

import java.util.ArrayList;
import java.util.List;

/** How a check ends. */
public record Outcome(String conclusion, String summary, String log, List<CheckRun.Annotation> annotations) {
    public static Outcome of(String conclusion) {
        return new Outcome(conclusion, "", "", List.of());
    }

    public static Outcome success() {
        return of("success");
    }

    public static Outcome failure(String log) {
        return new Outcome("failure", "", log, List.of());
    }

    public Outcome withSummary(String text) {
        return new Outcome(conclusion, text, log, annotations);
    }

    public Outcome withAnnotation(String path, int line, String message) {
        List<CheckRun.Annotation> more = new ArrayList<>(annotations);
        more.add(new CheckRun.Annotation(path, line, line, "failure", "", message));
        return new Outcome(conclusion, summary, log, more);
    }
}
