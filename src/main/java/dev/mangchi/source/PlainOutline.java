package dev.mangchi.source;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Guesses from a line's first words whether it declares something, for files that no grammar can read. */
final class PlainOutline {
    private static final Pattern KEYWORD =
            Pattern.compile("\\s*+(?:(?:static|async|local|final|abstract|case|open) ){0,3}"
                    + "(?i:public|protected|export|pub|def\\w{0,6}|fn|func?|function|sub|proc|procedure|class|interface|struct"
                    + "|enum|trait|protocol|extension|object|module|typedef|create)\\s");

    /** At the margin: a C function, an assignment, a Haskell signature, a Make target, a Lisp definition. */
    private static final Pattern AT_MARGIN = Pattern.compile("[A-Za-z_][^(=:]{0,200}+[(=:]|\\(def");

    private PlainOutline() {}

    static IntStream of(SourceFile file) {
        List<String> lines = file.shownLines();
        return IntStream.rangeClosed(1, lines.size())
                .filter(n -> KEYWORD.matcher(lines.get(n - 1)).lookingAt()
                        || AT_MARGIN.matcher(lines.get(n - 1)).lookingAt());
    }
}
