package dev.mangchi.context;

import dev.mangchi.source.FileKinds;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file's tests and neighbours, found by their paths alone. */
final class Relatives {
    private static final Set<String> NAMED_BY_FOLDER = Set.of("index", "__init__", "mod");
    private static final Pattern SEPARATORS = Pattern.compile("[._-]");
    private static final Pattern WORD_BREAK = Pattern.compile("[._-]|(?=[A-Z])");
    private static final Pattern AFFIXES =
            Pattern.compile("(?:tests?)?(?:unit|integration|property)?(?:tests?|spec|it)?");
    private static final Pattern SHARED_CODE = Pattern.compile("(?i)util|helper|common|shared");

    private Relatives() {}

    /** Of several tests named after the file, the closest: a monorepo has a {@code test_utils.py} in every part. */
    static Stream<String> tests(Surroundings around) {
        String stem = FileKinds.stem(around.file().path());
        String folderName = FileKinds.name(around.folder().replaceFirst("/$", ""));
        List<String> subjects = Stream.of(stem, NAMED_BY_FOLDER.contains(stem) ? folderName : "")
                .map(Relatives::plain)
                .filter(subject -> !subject.isEmpty())
                .toList();
        List<String> found = around.paths()
                .filter(path -> subjects.stream().anyMatch(subject -> isNamedAfter(path, subject)))
                .filter(path -> FileKinds.isTest(path) && around.isKin(path))
                .sorted(around.nearestFirst())
                .toList();
        return found.stream().filter(path -> around.closeness(path) == around.closeness(found.get(0)));
    }

    /** The likeliest to do the same job come first: a similar name, then shared helpers. */
    static Stream<String> neighbours(Surroundings around) {
        List<String> words = words(around.file().path()).toList();
        return around.codeIn(around.folder())
                .sorted(Comparator.<String>comparingLong(
                                path -> -words(path).filter(words::contains).count())
                        .thenComparing(path ->
                                !SHARED_CODE.matcher(FileKinds.name(path)).find()));
    }

    private static boolean isNamedAfter(String path, String subject) {
        String stem = plain(FileKinds.stem(path));
        return Stream.of(stem.indexOf(subject), stem.lastIndexOf(subject))
                .anyMatch(at -> at >= 0
                        && AFFIXES.matcher(stem.substring(0, at) + stem.substring(at + subject.length()))
                                .matches());
    }

    private static Stream<String> words(String path) {
        return WORD_BREAK.splitAsStream(FileKinds.stem(path)).map(Relatives::plain);
    }

    private static String plain(String name) {
        return SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
