package dev.mangchi.source;

import java.util.Optional;
import java.util.Set;

/** A weaker check for the C family, where macros often keep a sound file from parsing. */
final class Brackets {
    private static final Set<String> LANGUAGES = Set.of("c", "cpp", "csharp", "cuda", "objectivec");
    private static final String PAIRS = "(){}[]";

    private Brackets() {}

    /** A pair, such as {@code ()}, that was balanced outside comments and literals and no longer is. */
    static Optional<String> newlyUnbalanced(SourceFile before, SourceFile after) {
        if (!LANGUAGES.contains(Language.of(before).name())) {
            return Optional.empty();
        }
        int[] was = surplus(before.shownText());
        int[] now = surplus(after.shownText());
        for (int pair = 0; pair < was.length; pair++) {
            if (was[pair] == 0 && now[pair] != 0) {
                return Optional.of(PAIRS.substring(2 * pair, 2 * pair + 2));
            }
        }
        return Optional.empty();
    }

    private static int[] surplus(String text) {
        int[] surplus = new int[PAIRS.length() / 2];
        for (int at = 0; at < text.length(); at = endOfToken(text, at)) {
            int bracket = PAIRS.indexOf(text.charAt(at));
            if (bracket >= 0) {
                surplus[bracket / 2] += bracket % 2 == 0 ? 1 : -1;
            }
        }
        return surplus;
    }

    private static int endOfToken(String text, int start) {
        if (text.startsWith("//", start) || text.startsWith("/*", start)) {
            String closer = text.startsWith("//", start) ? "\n" : "*/";
            int end = text.indexOf(closer, start + 2);
            return end < 0 ? text.length() : end + closer.length();
        }
        char first = text.charAt(start);
        boolean separatesDigits = start > 0 && Character.isDigit(text.charAt(start - 1));
        int at = start;
        if (first == '"' || (first == '\'' && !separatesDigits)) {
            do {
                at += text.charAt(at) == '\\' ? 2 : 1;
            } while (at < text.length() && text.charAt(at) != first && text.charAt(at) != '\n');
        }
        return at + 1;
    }
}
