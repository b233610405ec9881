package dev.mangchi.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How a file's bytes stand for text. It is settled once, from the original, and every later version inherits it.
 *
 * @param bomLength the bytes of the byte-order mark, or 0
 * @param newline what ends a line: LF, or CR in a file that has no LF at all
 */
record Encoding(Charset charset, int bomLength, char newline) {
    /** Git calls a file binary when it has a NUL this early. */
    private static final int SNIFFED_BYTES = 8000;

    // UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    /** Empty for a binary file. */
    static Optional<Encoding> of(byte[] bytes) {
        for (Charset charset : MARKED) {
            byte[] mark = "\uFEFF".getBytes(charset);
            if (holds(bytes, 0, mark)) {
                return text(bytes, charset, mark.length);
            }
        }
        if (new Encoding(UTF_8, 0, '\n').contains(bytes, '\0', SNIFFED_BYTES)) {
            return CharsetGuess.unmarkedUtf16(bytes).flatMap(charset -> text(bytes, charset, 0));
        }
        return text(bytes, CharsetGuess.of(bytes), 0);
    }

    private static Optional<Encoding> text(byte[] bytes, Charset charset, int bomLength) {
        Encoding usual = new Encoding(charset, bomLength, '\n');
        if (usual.contains(bytes, '\0', SNIFFED_BYTES)) {
            return Optional.empty();
        }
        boolean onlyReturns = !usual.contains(bytes, '\n', bytes.length) && usual.contains(bytes, '\r', bytes.length);
        return Optional.of(onlyReturns ? new Encoding(charset, bomLength, '\r') : usual);
    }

    /** The bytes in one ASCII character. */
    int width() {
        return " ".getBytes(charset).length;
    }

    /** Each line with its line end, one character to a byte, so that lines compare as their bytes do. */
    List<String> rawLines(byte[] bytes, int from) {
        byte[] end = String.valueOf(newline).getBytes(charset);
        List<String> lines = new ArrayList<>();
        int start = from;
        for (int at = from; at < bytes.length; at += end.length) {
            if (holds(bytes, at, end)) {
                lines.add(new String(bytes, start, at + end.length - start, ISO_8859_1));
                start = at + end.length;
            }
        }
        if (start < bytes.length) {
            lines.add(new String(bytes, start, bytes.length - start, ISO_8859_1));
        }
        return lines;
    }

    /** Empty unless the bytes read back as the same text: Java writes {@code ?} or a look-alike for what it lacks. */
    Optional<byte[]> encode(String text) {
        byte[] bytes = text.getBytes(charset);
        return new String(bytes, charset).equals(text) ? Optional.of(bytes) : Optional.empty();
    }

    private boolean contains(byte[] bytes, char wanted, int within) {
        byte[] unit = String.valueOf(wanted).getBytes(charset);
        for (int at = bomLength; at < Math.min(within, bytes.length); at += unit.length) {
            if (holds(bytes, at, unit)) {
                return true;
            }
        }
        return false;
    }

    private static boolean holds(byte[] bytes, int at, byte[] wanted) {
        return at + wanted.length <= bytes.length
                && bytes[at] == wanted[0]
                && Arrays.equals(bytes, at, at + wanted.length, wanted, 0, wanted.length);
    }
}
