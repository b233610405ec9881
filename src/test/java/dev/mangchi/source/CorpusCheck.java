package dev.mangchi.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.source.Syntax.Coverage;
import dev.mangchi.text.RefusalException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Runs over real code, so it is not part of the suite: {@code mvn test -Dtest=CorpusCheck -Dmangchi.corpus=A:B}, with
 * {@code -Dmangchi.corpus.each=N} for the files to take of each language.
 */
class CorpusCheck {
    private final Random random = new Random(1);
    private final Map<String, Map<String, Integer>> counts = new TreeMap<>();
    private final List<String> faults = new ArrayList<>();

    @Test
    void realFilesRoundTripAndTakeHarmlessEdits() throws IOException {
        int each = Integer.getInteger("mangchi.corpus.each", 100);
        Set<String> seen = new HashSet<>();
        for (Path path : corpus()) {
            String language = Language.of(path.toString()).name();
            if (counts.getOrDefault(language, Map.of()).getOrDefault("files", 0) < each) {
                byte[] bytes = Files.readAllBytes(path);
                admitted(path, bytes)
                        .filter(file -> seen.add(file.sha256()))
                        .forEach(file -> check(file, bytes, language));
            }
        }
        counts.forEach((language, count) -> System.out.printf("%-12s %s%n", language, count));
        assertThat(faults).isEmpty();
        assertThat(seen).hasSizeGreaterThanOrEqualTo(500);
    }

    private void check(SourceFile file, byte[] bytes, String language) {
        count(language, "files");
        Coverage coverage = Syntax.coverage(file);
        count(language, coverage.name());
        try {
            // Cutting the text out and writing it back sends every character through the encoder.
            SourceFile emptied = Samples.edited(file, file.shownText(), "x\n".repeat(file.lineCount()));
            String unmixed = file.shownText();
            SourceFile marked = Samples.edited(file, unmixed, "<" + unmixed + ">");
            boolean identical = Arrays.equals(
                            Samples.edited(marked, marked.shownText(), unmixed).bytes(), bytes)
                    && Samples.edited(emptied, emptied.shownText(), unmixed)
                            .shownText()
                            .equals(unmixed);
            if (identical) {
                count(language, "identical");
            } else {
                faults.add(file.path() + " did not come back the same");
            }
        } catch (InvalidEditException e) {
            faults.add(file.path() + ": " + e.getMessage());
        }
        for (Edit edit : harmlessEdits(file, language, coverage)) {
            try {
                List<String> lost = Syntax.publicDeclarationsLost(file, Samples.guarded(file, edit));
                count(language, "harmless edits passed");
                lost.forEach(signature ->
                        faults.add(file.path() + " line " + edit.line() + ": a needless caution about " + signature));
            } catch (InvalidEditException e) {
                faults.add(file.path() + " line " + edit.line() + ": " + e.getMessage());
            }
        }
    }

    /** A line quoted back, a comment at the end, a comment and a blank line before a declaration, a new name. */
    private List<Edit> harmlessEdits(SourceFile file, String language, Coverage coverage) {
        String comment = (Set.of("python", "ruby", "bash", "perl").contains(language) ? "#" : "//") + " Checked.";
        String text = file.shownText();
        List<Edit> edits = new ArrayList<>(List.of(new Edit(text, text + "\n" + comment + "\n", 1)));
        List<Declaration> declarations =
                coverage == Coverage.CHECKED ? Parse.of(file).orElseThrow().declarations() : List.of();
        if (!declarations.isEmpty()) {
            int number = declarations
                    .get(random.nextInt(declarations.size()))
                    .lines()
                    .first();
            String line = file.shownLines().get(number - 1);
            if (number == 1 || !file.shownLines().get(number - 2).endsWith("\\")) {
                edits.add(new Edit(line, "\n" + comment + "\n" + line, number));
            }
        }
        declarations.stream()
                .filter(it -> !it.isPublic()
                        && it.name().matches("_?[a-z]\\w{7,}")
                        && !it.name().equals("constructor"))
                .filter(it -> declarations.stream()
                        .noneMatch(
                                other -> other.isPublic() && other.signature().contains(it.name())))
                .findFirst()
                .ifPresent(it ->
                        edits.add(new Edit(text, text.replaceAll("\\b" + it.name() + "\\b", it.name() + "2"), 1)));
        return edits;
    }

    private void count(String language, String what) {
        for (String row : List.of(language, "~all")) {
            counts.computeIfAbsent(row, unused -> new TreeMap<>()).merge(what, 1, Integer::sum);
        }
    }

    private static Stream<SourceFile> admitted(Path path, byte[] bytes) {
        try {
            return Stream.of(Admission.admit(path.toString(), bytes, false));
        } catch (RefusalException notForRefining) {
            return Stream.empty();
        }
    }

    private List<Path> corpus() throws IOException {
        List<Path> paths = new ArrayList<>();
        for (String folder : System.getProperty("mangchi.corpus", "src").split(File.pathSeparator, -1)) {
            try (Stream<Path> walk = Files.walk(Path.of(folder))) {
                walk.filter(path -> FileKinds.isCode(path.toString()))
                        .filter(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))
                        .sorted()
                        .forEach(paths::add);
            }
        }
        Collections.shuffle(paths, random);
        return paths;
    }
}
