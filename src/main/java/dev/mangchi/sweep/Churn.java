package dev.mangchi.sweep;

import dev.mangchi.git.PastCommit;
import dev.mangchi.source.FileKinds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** How often each file was changed and fixed. */
final class Churn {
    /** A commit that touches more is an import, a move or a reformatting, and says nothing about one file. */
    private static final int MOST_FILES = 50;

    private static final Pattern FIX = Pattern.compile("(?i)\\b(?:(?:hot|bug)?fix(?:e[sd]|ing)?|bugs?|crash(?:es)?"
            + "|regressions?|reverts?|leaks?|deadlocks?|vulnerability|cve-\\d+)\\b");
    private static final Pattern COSMETIC = Pattern.compile("(?i)\\b(?:typos?|spelling|lint|formatting|whitespace)\\b");

    private final Map<String, Integer> changes = new HashMap<>();
    private final Map<String, Integer> fixes = new HashMap<>();

    Churn(List<PastCommit> history) {
        history.stream().filter(commit -> commit.paths().size() <= MOST_FILES).forEach(this::count);
    }

    Risk riskOf(String path, boolean refinedBefore) {
        return new Risk(
                changes.getOrDefault(path, 0),
                fixes.getOrDefault(path, 0),
                FileKinds.suggestsSecurity(path),
                0,
                refinedBefore);
    }

    private void count(PastCommit commit) {
        boolean isFix = FIX.matcher(commit.subject()).find()
                && !COSMETIC.matcher(commit.subject()).find();
        for (String path : commit.paths()) {
            changes.merge(path, 1, Integer::sum);
            fixes.merge(path, isFix ? 1 : 0, Integer::sum);
        }
    }
}
