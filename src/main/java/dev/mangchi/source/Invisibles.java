package dev.mangchi.source;

import java.util.HashMap;
import java.util.Map;

/** Catches characters that make code read differently to a person than to a compiler. */
final class Invisibles {
    private static final int EMOJI_STYLE = 0xFE0F;

    private Invisibles() {}

    static void check(SourceFile file, Edit edit) throws InvalidEditException {
        Map<Integer, Integer> before = count(edit.oldWithLf());
        for (Map.Entry<Integer, Integer> found : count(edit.newWithLf()).entrySet()) {
            int c = found.getKey();
            // A file that already sets its comments with, say, ideographic spaces may go on doing so.
            boolean usualSpace = Character.getType(c) == Character.SPACE_SEPARATOR
                    && file.shownText().indexOf(c) >= 0;
            if (found.getValue() > before.getOrDefault(c, 0) && !usualSpace) {
                throw new InvalidEditException(
                        "`new` adds U+%04X (%s), an invisible or bidirectional character. Remove it, or write it as an escape sequence."
                                .formatted(c, Character.getName(c)));
            }
        }
    }

    private static Map<Integer, Integer> count(String text) {
        Map<Integer, Integer> counts = new HashMap<>();
        int previous = ' ';
        for (int c : text.codePoints().toArray()) {
            boolean stylesEmoji = c == EMOJI_STYLE && Character.getType(previous) == Character.OTHER_SYMBOL;
            if (isInvisible(c) && !stylesEmoji) {
                counts.merge(c, 1, Integer::sum);
            }
            previous = c;
        }
        return counts;
    }

    private static boolean isInvisible(int c) {
        return switch (Character.getType(c)) {
            case Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> true;
            case Character.CONTROL -> c != '\n' && c != '\t';
            case Character.SPACE_SEPARATOR -> c != ' ';
            default -> isBlankLetterOrSelector(c);
        };
    }

    /** Unicode's default-ignorable characters outside the format category, and the blank Braille cell. */
    private static boolean isBlankLetterOrSelector(int c) {
        return switch (c) {
            case 0x034F, 0x115F, 0x1160, 0x17B4, 0x17B5, 0x2065, 0x2800, 0x3164, 0xFFA0 -> true;
            default -> (c >= 0x180B && c <= 0x180F) || (c >= 0xFE00 && c <= 0xFE0F) || (c >= 0xE0000 && c <= 0xE0FFF);
        };
    }
}
