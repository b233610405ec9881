package dev.mangchi.loop;

import java.util.Map;

/**
 * A round whose review has come in.
 *
 * @param reviewedSha256 the text that the reviewer saw
 * @param subAxes for robustness, the reviewer's sentence on each sub-axis
 * @param clean whether it has ended and left no finding open
 */
public record Round(
        int n,
        Axis axis,
        Verdict verdict,
        boolean noChangesSuggested,
        String reviewedSha256,
        Map<String, String> subAxes,
        boolean clean) {
    /** The reviewer's word on the axis. */
    public enum Verdict {
        PASS,
        REVISE
    }

    Round withClean(boolean isClean) {
        return new Round(n, axis, verdict, noChangesSuggested, reviewedSha256, subAxes, isClean);
    }
}
