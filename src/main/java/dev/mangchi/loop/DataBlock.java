package dev.mangchi.loop;

import dev.mangchi.source.LineRange;
import dev.mangchi.source.SourceFile;
import dev.mangchi.text.Hashes;
import dev.mangchi.text.Plain;
import java.util.List;

/** Wraps foreign text for a prompt, between delimiters that it cannot hold. */
final class DataBlock {
    private DataBlock() {}

    /** The tag comes from the text, not from chance, so that the same text gives the same cacheable prompt. */
    static String of(String label, String text) {
        String hash = Hashes.sha256(label + text);
        while (text.contains(hash.substring(0, 8))) {
            hash = Hashes.sha256(hash);
        }
        String tag = hash.substring(0, 8);
        return "<<<DATA " + tag + " " + Plain.line(label, 400).replace(">>>", "> > >") + "\n" + text
                + (text.endsWith("\n") ? "" : "\n") + "END " + tag + ">>>\n";
    }

    static String of(SourceFile file) {
        return of("the file: " + file.path(), numbered(file, new LineRange(1, Math.max(1, file.lineCount())))) + "\n";
    }

    static String numbered(SourceFile file, LineRange range) {
        List<String> lines = file.shownLines();
        StringBuilder text = new StringBuilder();
        for (int n = range.first(); n <= Math.min(range.last(), lines.size()); n++) {
            text.append(numbered(n, lines.get(n - 1)));
        }
        return text.toString();
    }

    static String numbered(int number, String line) {
        return number + "| " + line + "\n";
    }
}
