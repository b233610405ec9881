package dev.mangchi.sweep;

import dev.mangchi.store.Slugs;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * All that one sweep leaves for the next.
 *
 * @param commit the default branch as it was last ranked, under the settings that {@code scope} stands for
 * @param waiting picked, and not begun
 * @param next the riskiest of the others
 * @param files the one that was worked on last comes last
 */
record Ledger(String commit, String scope, List<Pick> waiting, List<Pick> next, List<SweptFile> files) {
    static final Ledger EMPTY = new Ledger("", "", List.of(), List.of(), List.of());

    Optional<SweptFile> file(String path) {
        return files.stream().filter(file -> file.path().equals(path)).findFirst();
    }

    boolean hasRefined(String blob) {
        return files.stream()
                .anyMatch(file -> file.inputs().contains(blob) || file.outputs().contains(blob));
    }

    /** A file keeps its slug; a newcomer whose slug is taken gets a hash as well. */
    String slugFor(String path) {
        String plain = Slugs.of(path);
        boolean taken = files.stream().anyMatch(file -> file.slug().equalsIgnoreCase(plain));
        return file(path).map(SweptFile::slug).orElse(taken ? Slugs.hashed(path) : plain);
    }

    Ledger ranked(String tip, String newScope, List<Pick> picked, List<Pick> others) {
        return new Ledger(tip, newScope, picked, others, files);
    }

    Ledger with(SweptFile file) {
        List<SweptFile> all = Stream.concat(
                        files.stream().filter(other -> !other.path().equals(file.path())), Stream.of(file))
                .toList();
        return new Ledger(commit, scope, without(waiting, file.path()), without(next, file.path()), all);
    }

    Ledger dropping(String path) {
        return new Ledger(commit, scope, without(waiting, path), next, files);
    }

    Ledger eachFile(UnaryOperator<SweptFile> change) {
        return new Ledger(
                commit, scope, waiting, next, files.stream().map(change).toList());
    }

    /** Anyone with write access can edit the file, and these parts go into names of branches and Git requests. */
    boolean isSound() {
        return commit.matches("(?:[0-9a-f]{40})?")
                && files.stream()
                        .allMatch(file -> file.slug().equals(Slugs.of(file.path()))
                                || file.slug().equals(Slugs.hashed(file.path())));
    }

    private static List<Pick> without(List<Pick> picks, String path) {
        return picks.stream().filter(pick -> !pick.path().equals(path)).toList();
    }
}
