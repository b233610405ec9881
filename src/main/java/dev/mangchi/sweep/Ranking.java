package dev.mangchi.sweep;

import dev.mangchi.context.RepositoryFiles;
import dev.mangchi.git.PastCommit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Picks the files of one sweep. A first sweep takes the riskiest. A later one takes the riskiest of those that have
 * changed since, and one more from the rest for each of mangchi's own fixes that was merged. So an unchanged repository
 * costs nothing, and a team that takes the fixes keeps getting more.
 */
public final class Ranking {
    /** How far back churn is counted. */
    public static final int COMMITS = 300;

    private static final int SHOWN_NEXT = 10;
    private static final int FIRST_BATCH = 32;
    private static final int LARGEST_BATCH = 256;
    private static final int MOST_READ = 2000;
    private static final Comparator<Ranked> RISKIEST_FIRST =
            Comparator.comparingDouble((Ranked file) -> -file.risk().score()).thenComparing(Ranked::path);

    /** An eligible file. */
    public record Ranked(String path, Risk risk) {}

    /** The files to refine now, and the riskiest of the others. */
    public record Choice(List<Ranked> now, List<Ranked> next) {}

    private final RepositoryFiles files;
    private final Eligibility eligibility;
    private final Churn churn;
    private final Past past;
    private final Map<String, Optional<Integer>> linesIfEligible = new HashMap<>();

    public Ranking(RepositoryFiles files, Eligibility eligibility, List<PastCommit> history, Past past) {
        this.files = files;
        this.eligibility = eligibility;
        this.churn = new Churn(history);
        this.past = past;
    }

    /** The blobs are by path. */
    public Choice choose(Map<String, String> blobs, int most) {
        List<String> due = new ArrayList<>();
        List<String> unrefined = new ArrayList<>();
        int merged = 0;
        for (Map.Entry<String, String> file : blobs.entrySet()) {
            String path = file.getKey();
            boolean isNew = past.isNew(path, file.getValue());
            if (past.hasRefined(file.getValue())) {
                merged += isNew && past.outputs().contains(file.getValue()) ? 1 : 0;
            } else if (eligibility.covers(path) && !past.held().contains(path)) {
                unrefined.add(path);
                if (isNew || past.waiting().contains(path)) {
                    due.add(path);
                }
            }
        }
        List<Ranked> now = new ArrayList<>(top(due, most));
        Set<String> taken = now.stream().map(Ranked::path).collect(Collectors.toSet());
        unrefined.removeIf(taken::contains);
        int earned = Math.min(merged, most - now.size());
        List<Ranked> rest = top(unrefined, earned + SHOWN_NEXT);
        now.addAll(rest.stream().limit(earned).toList());
        return new Choice(List.copyOf(now), rest.stream().skip(earned).toList());
    }

    /** Size is known only from the file itself, so files are read in the order of their other signs, until enough. */
    private List<Ranked> top(Collection<String> paths, int wanted) {
        List<Ranked> unread = paths.stream()
                .map(path ->
                        new Ranked(path, churn.riskOf(path, past.refinedPaths().contains(path))))
                .sorted(RISKIEST_FIRST)
                .limit(MOST_READ)
                .toList();
        List<Ranked> eligible = new ArrayList<>();
        for (int size = FIRST_BATCH;
                eligible.size() < wanted && !unread.isEmpty();
                size = Math.min(2 * size, LARGEST_BATCH)) {
            List<Ranked> batch = unread.subList(0, Math.min(size, unread.size()));
            eligible.addAll(measure(batch));
            unread = unread.subList(batch.size(), unread.size());
        }
        return eligible.stream().sorted(RISKIEST_FIRST).limit(wanted).toList();
    }

    private List<Ranked> measure(List<Ranked> batch) {
        List<String> paths = batch.stream()
                .map(Ranked::path)
                .filter(path -> !linesIfEligible.containsKey(path))
                .toList();
        Map<String, byte[]> contents = files.read(paths, eligibility.mostBytes());
        for (String path : paths) {
            linesIfEligible.put(
                    path,
                    Optional.ofNullable(contents.get(path))
                            .flatMap(bytes -> eligibility.admit(path, bytes))
                            .map(file -> file.lineCount()));
        }
        return batch.stream()
                .flatMap(file -> linesIfEligible.getOrDefault(file.path(), Optional.empty()).stream()
                        .map(lines -> new Ranked(file.path(), file.risk().withLines(lines))))
                .toList();
    }
}
