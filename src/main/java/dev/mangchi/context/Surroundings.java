package dev.mangchi.context;

import static java.util.stream.Collectors.groupingBy;

import dev.mangchi.source.FileKinds;
import dev.mangchi.source.Language;
import dev.mangchi.source.SourceFile;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The repository's paths as seen from one file. */
final class Surroundings {
    /** Languages that import and test one another. */
    private static final List<Set<String>> FAMILIES = List.of(
            Set.of("javascript", "typescript", "tsx", "vue", "svelte", "astro"),
            Set.of("java", "kotlin", "scala", "groovy"),
            Set.of("c", "cpp", "objectivec", "cuda"),
            Set.of("python", "cython"),
            Set.of("bash", "zsh"));

    private final SourceFile file;
    private final Set<String> family;
    private final List<String> paths;
    private final Map<String, List<String>> byName;
    private final Map<String, List<String>> byFolder;

    Surroundings(SourceFile file, List<String> paths) {
        this.file = file;
        this.paths = paths;
        String language = Language.of(file).name();
        family = FAMILIES.stream()
                .filter(it -> it.contains(language))
                .findFirst()
                .orElse(Set.of(language));
        byName = paths.stream().collect(groupingBy(FileKinds::name));
        byFolder = paths.stream().collect(groupingBy(Folders::of));
    }

    SourceFile file() {
        return file;
    }

    String folder() {
        return Folders.of(file.path());
    }

    Stream<String> paths() {
        return paths.stream();
    }

    boolean has(String path) {
        return byName.getOrDefault(FileKinds.name(path), List.of()).contains(path);
    }

    /** Whether it is other code of the same language family. */
    boolean isKin(String path) {
        return !path.equals(file.path())
                && FileKinds.isCode(path)
                && family.contains(Language.of(path).name());
    }

    /** The code in a folder, without its tests. */
    Stream<String> codeIn(String folder) {
        return byFolder.getOrDefault(folder, List.of()).stream()
                .filter(path -> isKin(path) && !FileKinds.isTest(FileKinds.name(path)))
                .sorted();
    }

    Stream<String> foldersEndingWith(String suffix) {
        return byFolder.keySet().stream()
                .filter(folder -> endsWith(folder, suffix))
                .sorted(nearestFirst());
    }

    Stream<String> endingWith(String suffix) {
        return byName.getOrDefault(FileKinds.name(suffix), List.of()).stream()
                .filter(path -> endsWith(path, suffix))
                .sorted(nearestFirst());
    }

    /** The first of these paths, relative to the folder, that exists. */
    Optional<String> firstOf(String folder, Stream<String> relatives) {
        return relatives
                .flatMap(relative -> Folders.resolve(folder, relative).stream())
                .filter(this::has)
                .findFirst();
    }

    /** How many folder names it shares with the file: {@code src/test/a/b} is close to {@code src/main/a/b}. */
    int closeness(String path) {
        List<String> own = List.of(folder().split("/", -1));
        return (int) Stream.of(Folders.of(path).split("/", -1))
                .distinct()
                .filter(own::contains)
                .count();
    }

    Comparator<String> nearestFirst() {
        return Comparator.<String>comparingInt(path -> -closeness(path))
                .thenComparingInt(String::length)
                .thenComparing(Comparator.naturalOrder());
    }

    private static boolean endsWith(String path, String suffix) {
        return path.equals(suffix) || path.endsWith("/" + suffix);
    }
}
