package dev.mangchi.source;

import dev.mangchi.text.Plain;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a parser can tell about a file. */
public final class Syntax {
    private static final int MOST_LINES_OF_A_SIGNATURE = 8;
    private static final int LONGEST_SIGNATURE = 200;

    /** Whether edits of a file are checked for syntax errors. */
    public enum Coverage {
        CHECKED,
        NO_GRAMMAR,
        DID_NOT_PARSE_BEFORE
    }

    private Syntax() {}

    public static Coverage coverage(SourceFile file) {
        return Parse.of(file)
                .map(parse -> parse.flaw().isEmpty() ? Coverage.CHECKED : Coverage.DID_NOT_PARSE_BEFORE)
                .orElse(Coverage.NO_GRAMMAR);
    }

    /** The numbers of the lines that declare something, in order: an outline. */
    public static List<Integer> outline(SourceFile file) {
        IntStream parsed = declarations(file).stream()
                .map(Declaration::lines)
                .flatMapToInt(lines ->
                        IntStream.rangeClosed(lines.first(), lines.last()).limit(MOST_LINES_OF_A_SIGNATURE));
        IntStream guessed = coverage(file) == Coverage.CHECKED ? IntStream.empty() : PlainOutline.of(file);
        return IntStream.concat(parsed, guessed)
                .filter(line -> line <= file.lineCount())
                .distinct()
                .sorted()
                .boxed()
                .toList();
    }

    /** The signatures, one line each, of public declarations that were removed or changed. */
    public static List<String> publicDeclarationsLost(SourceFile before, SourceFile after) {
        List<Declaration> kept =
                declarations(after).stream().filter(Declaration::isPublic).toList();
        Set<String> identities = kept.stream().map(Declaration::identity).collect(Collectors.toSet());
        Set<String> owners =
                kept.stream().map(it -> it.owner() + it.name() + ".").collect(Collectors.toSet());
        return declarations(before).stream()
                .filter(it -> it.isPublic() && !identities.contains(it.identity()))
                .filter(it -> !isMisread(it, before, after))
                // A class that is gone stands for its members.
                .filter(it -> it.owner().isEmpty() || owners.contains(it.owner()))
                .map(it -> Plain.line(it.signature(), LONGEST_SIGNATURE))
                .distinct()
                .toList();
    }

    /** Kotlin's grammar may take an annotated class for an expression, by what follows it. Its lines then stand as before. */
    private static boolean isMisread(Declaration missed, SourceFile before, SourceFile after) {
        LineRange lines = missed.lines();
        return Language.of(before).name().equals("kotlin")
                && Diff.between(before, after).hunks().stream()
                        .noneMatch(hunk -> hunk.beforeStart() < lines.last() && lines.first() <= hunk.beforeEnd());
    }

    private static List<Declaration> declarations(SourceFile file) {
        return Parse.of(file).map(Parse::declarations).orElse(List.of());
    }
}
