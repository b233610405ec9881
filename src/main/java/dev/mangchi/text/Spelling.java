package dev.mangchi.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Finds what a misspelt word was meant to be. */
public final class Spelling {
    private static final int LONGEST_WORD = 300;

    private Spelling() {}

    /** Up to {@code most} candidates, nearest first, leaving out those too far off to be a slip. */
    public static List<String> nearest(String word, Collection<String> candidates, int most) {
        if (word.length() > LONGEST_WORD) {
            return List.of();
        }
        record Scored(String candidate, int distance) {}
        String lower = word.toLowerCase(Locale.ROOT);
        int reach = Math.max(2, word.length() / 3);
        return candidates.stream()
                .filter(candidate -> Math.abs(candidate.length() - word.length()) <= reach)
                .map(candidate -> new Scored(candidate, distance(lower, candidate.toLowerCase(Locale.ROOT))))
                .filter(scored -> scored.distance() <= reach)
                .sorted(Comparator.comparingInt(Scored::distance))
                .limit(most)
                .map(Scored::candidate)
                .toList();
    }

    private static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
