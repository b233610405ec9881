package dev.mangchi.loop;

import dev.mangchi.loop.Context.Kind;
import dev.mangchi.loop.Context.Piece;
import dev.mangchi.source.LineRange;
import dev.mangchi.source.SourceFile;
import dev.mangchi.text.Plain;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a model was shown, for checking that what it cites exists. */
final class Evidence {
    private static final Pattern LINES = Pattern.compile(Locus.LINES);
    private static final Pattern PATH_AT_END = Pattern.compile("[\\p{L}\\p{N}_./\\\\-]++$");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]++");
    private static final Pattern TEST_NAME = Pattern.compile("test_.+|[tT]est\\p{Lu}.*|Test_.+");
    private static final Pattern DECLARED_TEST = Pattern.compile(
            "\\b(?:(?:void|Task|fun|fn|def|func|function) ++|TEST(?:_[FP])?\\(\\w++, ?)([\\p{L}\\p{N}_]++)");
    private static final Pattern DESCRIBED_TEST =
            Pattern.compile("\\b(?:it|test|Run|TEST_CASE|DisplayName|fun)[ (]{1,2}+([\"'`])([^\\n]{4,200}?)\\1");
    private static final Pattern CODE_NAME = Pattern.compile(
            "(?<=[`.])[\\p{L}\\p{N}_]{3,}+(?=[`(])|\\b[\\p{L}\\p{N}_]{3,}+(?=\\()|\\b\\p{L}{1,80}(?:_|(?<=\\p{Ll})\\p{Lu})[\\p{L}\\p{N}_]++");
    private static final int LONGEST_PATH = 300;

    private final SourceFile file;
    private final List<Piece> pieces;
    private final String gateOutput;

    /** Words that the editor may repeat from the findings and the pull request, though they prove nothing. */
    private final String hearsay;

    Evidence(SourceFile file, Refinement refinement) {
        this.file = file;
        this.pieces = refinement.context().pieces().stream()
                .filter(piece -> piece.kind() != Kind.PR_TITLE && piece.kind() != Kind.PR_DIFF)
                .toList();
        this.gateOutput = refinement.openFindings().stream()
                .filter(Finding::isFromGate)
                // Python's tracebacks spell a place their own way.
                .map(finding -> finding.problem().replace("\", line ", ":"))
                .collect(Collectors.joining("\n"));
        this.hearsay = Stream.concat(
                        refinement.openFindings().stream().map(it -> it.problem() + "\n" + it.proposedFix()),
                        refinement.context().pieces().stream()
                                .filter(piece -> !pieces.contains(piece))
                                .map(Piece::text))
                .collect(Collectors.joining("\n"));
    }

    /** What a text points to: lines of the file, how many places elsewhere, and what does not exist. */
    record Citations(List<LineRange> inFile, int elsewhere, List<String> invented) {}

    Citations citationsIn(String text) {
        List<LineRange> inFile = new ArrayList<>();
        List<String> invented = new ArrayList<>();
        int elsewhere = 0;
        Matcher lines = LINES.matcher(text);
        while (lines.find()) {
            String before = text.substring(Math.max(0, lines.start() - LONGEST_PATH), lines.start())
                    .replaceFirst("`$", "");
            int first = Integer.parseInt(lines.group(1));
            int last = lines.group(2) == null ? first : Integer.parseInt(lines.group(2));
            String cited = pathAtEnd(before) + lines.group();
            if (names(before, file.path()) && first >= 1 && first <= last && last <= file.lineCount()) {
                inFile.add(new LineRange(first, last));
            } else if (pieces.stream().anyMatch(piece -> names(before, piece.path()) && shows(piece, first))
                    || (looksLikeSource(before) && gateOutput.contains(cited))) {
                elsewhere++;
            } else if (looksLikeSource(before)) {
                invented.add(cited);
            }
        }
        Set<String> said = words(text);
        Set<String> unknownTests = new TreeSet<>(said);
        unknownTests.removeIf(word -> !TEST_NAME.matcher(word).matches());
        if (!unknownTests.isEmpty()) {
            unknownTests.removeAll(words(allText() + "\n" + hearsay));
        }
        invented.addAll(unknownTests);
        inFile.addAll(linesOfTestsNamed(said));
        return new Citations(inFile, elsewhere + testsNamed(text, said), invented);
    }

    /** Whether the text names something that was shown and is not the code at the locus itself. */
    boolean namesSomethingBesides(String text, LineRange locus) {
        Citations cited = citationsIn(text);
        if (cited.elsewhere() > 0
                || cited.inFile().stream().anyMatch(lines -> lines.distanceTo(locus) > 0)
                || pieces.stream().anyMatch(piece -> text.contains(Locus.fileName(piece.path())))) {
            return true;
        }
        Set<String> own = words(DataBlock.numbered(file, locus));
        Set<String> shown = words(allText());
        return CODE_NAME
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .anyMatch(name -> shown.contains(name) && !own.contains(name));
    }

    /** Tests that live in the file itself, as in Rust. */
    private List<LineRange> linesOfTestsNamed(Set<String> said) {
        List<LineRange> found = new ArrayList<>();
        List<String> lines = file.shownLines();
        for (int n = 1; n <= lines.size(); n++) {
            String line = lines.get(n - 1);
            String above = n == 1 ? "" : lines.get(n - 2);
            boolean annotated = above.contains("test]") || above.contains("@Test");
            if (annotated || line.contains("test") || line.contains("Test")) {
                Matcher declared = DECLARED_TEST.matcher(line);
                if (declared.find()
                        && said.contains(declared.group(1))
                        && (annotated || TEST_NAME.matcher(declared.group(1)).matches())) {
                    found.add(new LineRange(n, n));
                }
            }
        }
        return found;
    }

    private int testsNamed(String text, Set<String> said) {
        String tests = pieces.stream()
                        .filter(piece -> piece.kind() == Kind.TEST)
                        .map(Piece::text)
                        .collect(Collectors.joining())
                + gateOutput;
        Set<String> names = new HashSet<>(words(tests));
        names.removeIf(word -> !TEST_NAME.matcher(word).matches());
        // A plain word such as "run" is prose, even if a helper of the tests has that name.
        DECLARED_TEST
                .matcher(tests)
                .results()
                .map(declared -> declared.group(1))
                .filter(name -> CODE_NAME.matcher(name).matches())
                .forEach(names::add);
        return (int) (names.stream().filter(said::contains).count()
                + DESCRIBED_TEST
                        .matcher(tests)
                        .results()
                        .filter(test -> text.contains(test.group(2)))
                        .count());
    }

    private String allText() {
        return Stream.of(
                        Stream.of(file.path(), gateOutput),
                        file.shownLines().stream(),
                        pieces.stream().map(piece -> piece.path() + "\n" + piece.text()))
                .flatMap(part -> part)
                .collect(Collectors.joining("\n"));
    }

    /** Whether the text ends with the path, or with its name under none or some of its own folders. */
    private static boolean names(String before, String path) {
        String written = before.replace('\\', '/');
        String typed = pathAtEnd(written).replaceFirst("^\\.?/", "");
        // Of a path with a space or a bracket, only what follows the last one can be told from the prose before it.
        return written.endsWith(Locus.fileName(path)) && ("/" + pathAtEnd(path)).endsWith("/" + typed);
    }

    /** Tells a citation from {@code localhost:8080} or {@code 12:30}. */
    private boolean looksLikeSource(String before) {
        String extension = extension(pathAtEnd(before)).orElse("/");
        return names(before, file.path())
                || Stream.concat(Stream.of(file.path()), pieces.stream().map(Piece::path))
                        .anyMatch(path -> path.endsWith(extension));
    }

    private static Optional<String> extension(String path) {
        int dot = path.lastIndexOf('.');
        return dot < 0 ? Optional.empty() : Optional.of(path.substring(dot));
    }

    private static String pathAtEnd(String before) {
        Matcher path = PATH_AT_END.matcher(before);
        return path.find() ? Plain.line(path.group()) : "";
    }

    private static boolean shows(Piece piece, int line) {
        return ("\n" + piece.text()).contains("\n" + line + "| ");
    }

    private static Set<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    }
}
