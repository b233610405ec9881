package dev.mangchi.loop;

/**
 * What the gate said about the updated text.
 *
 * @param summary a sentence or two for people: what ran and how it went, or why there is no verdict and the cure
 * @param output for a failure, what the editor needs to repair it; the loop keeps its end
 */
public record GateResult(Outcome outcome, String summary, String output) {
    /** Only a pass that was seen is {@code PASSED}. */
    public enum Outcome {
        PASSED,
        FAILED,
        UNAVAILABLE
    }

    public static GateResult passed(String summary) {
        return new GateResult(Outcome.PASSED, summary, "");
    }

    public static GateResult failed(String summary, String output) {
        return new GateResult(Outcome.FAILED, summary, output);
    }

    public static GateResult unavailable(String summary) {
        return new GateResult(Outcome.UNAVAILABLE, summary, "");
    }
}
