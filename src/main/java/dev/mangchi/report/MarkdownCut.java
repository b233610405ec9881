package dev.mangchi.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Collectors;

/** Cuts Markdown to a number of bytes, and leaves it valid. */
final class MarkdownCut {
    private MarkdownCut() {}

    /** Cuts before a section, or after a line where that would throw away more than half of what fits. */
    static String fit(List<Blocks.Piece> pieces, int mostBytes, String notice) {
        String whole = join(pieces);
        if (bytes(whole) <= mostBytes) {
            return whole;
        }
        int room = mostBytes - bytes(notice) - 2;
        int lines = 0;
        int atSection = 0;
        int used = 0;
        for (int i = 0; i + 1 < pieces.size() && used <= room; i++) {
            used += bytes(pieces.get(i).line()) + 1;
            if (used + bytes(pieces.get(i).closers()) <= room) {
                lines = i + 1;
                if (pieces.get(i + 1).startsSection() && used > room / 2) {
                    atSection = lines;
                }
            }
        }
        String kept = join(pieces.subList(0, atSection > 0 ? atSection : lines));
        return kept.isEmpty() ? notice : kept + "\n\n" + notice;
    }

    static String join(List<Blocks.Piece> pieces) {
        if (pieces.isEmpty()) {
            return "";
        }
        String text = pieces.stream().map(Blocks.Piece::line).collect(Collectors.joining("\n"));
        return text.stripTrailing() + pieces.get(pieces.size() - 1).closers();
    }

    private static int bytes(String text) {
        return text.getBytes(UTF_8).length;
    }
}
