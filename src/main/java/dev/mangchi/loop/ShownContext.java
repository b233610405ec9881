package dev.mangchi.loop;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.loop.Context.Kind;
import dev.mangchi.loop.Context.Piece;
import dev.mangchi.source.Secrets;
import dev.mangchi.source.SourceFile;
import dev.mangchi.source.Syntax;
import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns gathered texts into what the models see: masked, numbered, outlined, and within the budget. */
final class ShownContext {
    private static final int LONGEST_LINE = 400;
    private static final int DELIMITER_TOKENS = 20;

    private ShownContext() {}

    static Context fit(Context gathered, SourceFile refined) {
        if (gathered.fitted()) {
            return gathered;
        }
        List<Piece> whole = gathered.pieces().stream()
                .map(piece -> new Piece(piece.kind(), piece.path(), refined.mask(shownText(piece))))
                .filter(piece -> !piece.text().isBlank())
                .toList();
        int left = gathered.tokenBudget();
        long wantedByLater = whole.stream().mapToLong(ShownContext::cost).sum();
        List<Piece> shown = new ArrayList<>();
        for (Piece piece : whole) {
            wantedByLater -= cost(piece);
            // One long piece may crowd out later ones only up to a third of the budget.
            int share = (int) Math.min(left, Math.max(gathered.tokenBudget() / 3, left - wantedByLater));
            Piece fitted = cost(piece) <= share ? piece : cut(piece, share);
            if (!fitted.text().isBlank()) {
                shown.add(fitted);
                left -= cost(fitted);
            }
        }
        return new Context(List.copyOf(shown), gathered.tokenBudget(), true);
    }

    static String render(Context fitted) {
        return fitted.pieces().stream()
                .map(piece ->
                        DataBlock.of(label(piece) + (piece.cut() ? " (its end is cut off)" : ""), piece.text()) + "\n")
                .collect(Collectors.joining());
    }

    private static String label(Piece piece) {
        return switch (piece.kind()) {
            case PR_TITLE -> "the pull request's title";
            case PR_DIFF -> "what the pull request changed in the file";
            case GUIDANCE -> "the project's conventions: " + piece.path();
            case TEST -> "tests: " + piece.path();
            case IMPORT -> "outline of an import: " + piece.path();
            case NEIGHBOUR -> "outline of a neighbour: " + piece.path();
        };
    }

    private static String shownText(Piece piece) {
        if (piece.kind() == Kind.PR_TITLE || piece.kind() == Kind.PR_DIFF) {
            return Secrets.mask(piece.text())
                    .lines()
                    .map(line -> shortened(line) + "\n")
                    .collect(Collectors.joining());
        }
        SourceFile file;
        try {
            file = SourceFile.read(piece.path(), piece.text().getBytes(UTF_8));
        } catch (RefusalException notText) {
            return "";
        }
        List<String> lines = file.shownLines();
        boolean outlined = piece.kind() == Kind.IMPORT || piece.kind() == Kind.NEIGHBOUR;
        IntStream numbers = outlined
                ? Syntax.outline(file).stream().mapToInt(Integer::intValue)
                : IntStream.rangeClosed(1, lines.size());
        return numbers.mapToObj(n -> DataBlock.numbered(n, shortened(lines.get(n - 1))))
                .collect(Collectors.joining());
    }

    private static String shortened(String line) {
        return line.codePointCount(0, line.length()) <= LONGEST_LINE
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST_LINE)) + "…";
    }

    private static Piece cut(Piece piece, int tokens) {
        StringBuilder kept = new StringBuilder();
        int used = overhead(piece);
        for (String line : piece.text().split("(?<=\n)", -1)) {
            used += Tokens.estimate(line);
            if (used > tokens) {
                break;
            }
            kept.append(line);
        }
        return new Piece(piece.kind(), piece.path(), kept.toString(), true);
    }

    private static int cost(Piece piece) {
        return overhead(piece) + Tokens.estimate(piece.text());
    }

    private static int overhead(Piece piece) {
        return DELIMITER_TOKENS + Tokens.estimate(label(piece));
    }
}
