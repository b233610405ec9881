package dev.mangchi.context;

import dev.mangchi.loop.Context;
import dev.mangchi.loop.Context.Kind;
import dev.mangchi.loop.Context.Piece;
import dev.mangchi.source.SourceFile;
import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Picks the texts that help to judge one file, most useful first. */
public final class ContextGatherer {
    private static final int MOST_BYTES_EACH = 200 * 1024;
    private static final int MOST_CHARACTERS = 1024 * 1024;
    private static final Map<Kind, Integer> MOST_FILES =
            Map.of(Kind.GUIDANCE, 6, Kind.TEST, 3, Kind.IMPORT, 12, Kind.NEIGHBOUR, 12);

    private final SourceFile file;
    private final ContextRequest request;
    private final IgnoreRules configured;
    private final List<Piece> pieces = new ArrayList<>();
    private int room = MOST_CHARACTERS;

    private ContextGatherer(SourceFile file, ContextRequest request) {
        this.file = file;
        this.request = request;
        configured = new IgnoreRules(folder -> folder.isEmpty() ? request.ignore() : List.of());
    }

    /**
     * Reads only what it picks, in one batch from each of the two states. Secrets are masked.
     *
     * @param files the state of the repository that the file belongs to
     * @param trusted where guidance comes from: the default branch, or in a terminal the same working tree
     */
    public static Context gather(
            SourceFile file, RepositoryFiles files, RepositoryFiles trusted, ContextRequest request) {
        ContextGatherer gatherer = new ContextGatherer(file, request);
        gatherer.addPullRequest();
        List<String> paths = files.pathsNear(file.path());
        gatherer.addGuidance(trusted, trusted.equals(files) ? paths : trusted.pathsNear(file.path()));
        gatherer.addCode(files, paths);
        return new Context(List.copyOf(gatherer.pieces), request.tokenBudget());
    }

    private void addPullRequest() {
        String diff = file.mask(request.diff());
        int kept = diff.length() <= MOST_BYTES_EACH ? diff.length() : diff.lastIndexOf('\n', MOST_BYTES_EACH) + 1;
        add(new Piece(Kind.PR_TITLE, file.path(), file.mask(request.title())));
        add(new Piece(Kind.PR_DIFF, file.path(), diff.substring(0, kept), kept < diff.length()));
    }

    private void addGuidance(RepositoryFiles trusted, List<String> paths) {
        Set<String> present = new HashSet<>(paths);
        Stream<String> wanted = Folders.above(file.path()).stream()
                .flatMap(folder -> request.guidance().stream()
                        .filter(name -> folder.isEmpty() || !name.contains("/"))
                        .flatMap(name -> Folders.resolve(folder, name).stream()));
        Map<String, Kind> picks = new LinkedHashMap<>();
        pick(picks, Kind.GUIDANCE, wanted.filter(present::contains));
        read(picks, trusted, present);
    }

    private void addCode(RepositoryFiles files, List<String> paths) {
        Surroundings around = new Surroundings(file, paths);
        Map<String, Kind> picks = new LinkedHashMap<>();
        pick(picks, Kind.TEST, Relatives.tests(around));
        pick(picks, Kind.IMPORT, Imports.of(around));
        if (request.neighbours()) {
            pick(picks, Kind.NEIGHBOUR, Relatives.neighbours(around));
        }
        read(picks, files, new HashSet<>(paths));
    }

    private void pick(Map<String, Kind> picks, Kind kind, Stream<String> candidates) {
        candidates
                .distinct()
                .filter(path -> !path.equals(file.path()) && !picks.containsKey(path))
                .filter(path -> !SecretFiles.includes(path) && !configured.ignores(path))
                .limit(MOST_FILES.getOrDefault(kind, 0))
                .toList()
                .forEach(path -> picks.put(path, kind));
    }

    /** The ignore files come in the same batch as the picks, to save a round trip. */
    private void read(Map<String, Kind> picks, RepositoryFiles from, Set<String> present) {
        if (picks.isEmpty()) {
            return;
        }
        Set<String> batch = new TreeSet<>(picks.keySet());
        picks.keySet().stream()
                .flatMap(path -> Folders.above(path).stream())
                .map(folder -> folder + IgnoreRules.FILE_NAME)
                .filter(present::contains)
                .forEach(batch::add);
        Map<String, byte[]> contents = from.read(batch, MOST_BYTES_EACH);
        IgnoreRules rules = new IgnoreRules(folder -> {
            String name = folder + IgnoreRules.FILE_NAME;
            List<String> whenUnread = batch.contains(name) ? List.of("*") : List.of();
            return Optional.ofNullable(contents.get(name))
                    .map(IgnoreRules::patterns)
                    .orElse(whenUnread);
        });
        picks.forEach((path, kind) -> {
            byte[] bytes = contents.get(path);
            if (bytes != null && !rules.ignores(path)) {
                add(new Piece(kind, path, text(path, bytes)));
            }
        });
    }

    /** Empty for a binary file. */
    private static String text(String path, byte[] bytes) {
        try {
            return SourceFile.read(path, bytes).shownText();
        } catch (RefusalException binary) {
            return "";
        }
    }

    /** One guidance file is often a copy of another. */
    private void add(Piece piece) {
        String text = piece.text();
        if (!text.isBlank()
                && text.length() <= room
                && pieces.stream().noneMatch(it -> it.text().equals(text))) {
            pieces.add(piece);
            room -= text.length();
        }
    }
}
