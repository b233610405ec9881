package dev.mangchi.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Why a file is likely to hold a fault.
 *
 * @param changes the recent commits that touched it, of which {@code fixes} read as fixes
 * @param lines 0 until the file has been read
 */
public record Risk(int changes, int fixes, boolean soundsLikeSecurity, int lines, boolean refinedBefore) {
    private static final int LINES_FOR_A_POINT = 500;

    /** Counts grow by their logarithm, so that one busy file does not outweigh every other sign. */
    public double score() {
        double points = 2 * log2(1 + changes)
                + 3 * log2(1 + fixes)
                + (soundsLikeSecurity ? 4 : 0)
                + Math.min(3, (double) lines / LINES_FOR_A_POINT);
        return refinedBefore ? points / 2 : points;
    }

    /** Such as "9 recent changes, 2 fixes, security-sounding path, 410 lines". */
    public String reasons() {
        List<String> reasons = new ArrayList<>();
        if (changes > 0) {
            reasons.add(changes + (changes == 1 ? " recent change" : " recent changes"));
        }
        if (fixes > 0) {
            reasons.add(fixes + (fixes == 1 ? " past fix" : " past fixes"));
        }
        if (soundsLikeSecurity) {
            reasons.add("security-sounding path");
        }
        reasons.add(String.format(Locale.ROOT, "%,d lines", lines));
        if (refinedBefore) {
            reasons.add("an earlier version was refined");
        }
        return String.join(", ", reasons);
    }

    Risk withLines(int count) {
        return new Risk(changes, fixes, soundsLikeSecurity, count, refinedBefore);
    }

    private static double log2(int number) {
        return Math.log(number) / Math.log(2);
    }
}
