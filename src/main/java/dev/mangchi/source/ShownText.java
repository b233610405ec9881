package dev.mangchi.source;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A file's text with LF line ends, and for each character the byte at which it starts. */
final class ShownText {
    /** Stands for a byte that the encoding has no character for. */
    static final char UNREADABLE = '\uFFFD';

    private final String text;
    private final int[] offsets;
    private final int[] lineStarts;

    private ShownText(String text, int[] offsets) {
        this.text = text;
        this.offsets = offsets;
        IntStream.Builder starts = IntStream.builder().add(0);
        for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
            starts.add(end + 1);
        }
        lineStarts = starts.build().toArray();
    }

    static ShownText decode(byte[] bytes, Encoding encoding) {
        int width = encoding.width();
        CharsetDecoder decoder = encoding.charset().newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(2);
        StringBuilder text = new StringBuilder(bytes.length / width);
        int[] offsets = new int[bytes.length + 1];
        int at = encoding.bomLength();
        while (at < bytes.length) {
            int start = at;
            if (width == 1 && bytes[at] >= 0) {
                out.clear().put((char) bytes[at++]);
            } else {
                decodeOne(decoder, in.position(at), out);
                if (out.position() == 0) {
                    out.put(UNREADABLE);
                }
                at = Math.min(bytes.length, Math.max(in.position(), at + width));
            }
            for (int i = 0; i < out.position(); i++) {
                boolean endsLine = out.get(i) == encoding.newline();
                while (endsLine && !text.isEmpty() && text.charAt(text.length() - 1) == '\r') {
                    text.setLength(text.length() - 1);
                    start = offsets[text.length()];
                }
                offsets[text.length()] = start;
                text.append(endsLine ? '\n' : out.get(i));
            }
        }
        offsets[text.length()] = bytes.length;
        return new ShownText(text.toString(), offsets);
    }

    private static void decodeOne(CharsetDecoder decoder, ByteBuffer in, CharBuffer out) {
        boolean needsPair =
                decoder.reset().decode(in, out.clear().limit(1), true).isOverflow() && out.position() == 0;
        if (needsPair) {
            decoder.decode(in, out.limit(2), true);
        }
    }

    /** With a placeholder for each secret. All the characters of a placeholder start at the secret's first byte. */
    ShownText masking(List<Span> secrets) {
        if (secrets.isEmpty()) {
            return this;
        }
        StringBuilder masked = new StringBuilder();
        int[] moved = new int[text.length() + secrets.size() * Secrets.PLACEHOLDER_LENGTH + 1];
        int at = 0;
        for (Span secret : secrets) {
            System.arraycopy(offsets, at, moved, masked.length(), secret.start() - at);
            masked.append(text, at, secret.start());
            Arrays.fill(moved, masked.length(), masked.length() + Secrets.PLACEHOLDER_LENGTH, offsets[secret.start()]);
            masked.append(Secrets.placeholder(secret.of(text)));
            at = secret.end();
        }
        System.arraycopy(offsets, at, moved, masked.length(), text.length() - at + 1);
        return new ShownText(masked.append(text, at, text.length()).toString(), moved);
    }

    String text() {
        return text;
    }

    int byteAt(int index) {
        return offsets[index];
    }

    /** False inside a placeholder or a surrogate pair, where no byte boundary lies. */
    boolean canCutAt(int index) {
        return index == 0 || offsets[index] != offsets[index - 1];
    }

    /** The line, from 1, of the character at this index. */
    int lineAt(int index) {
        int found = Arrays.binarySearch(lineStarts, index);
        return found >= 0 ? found + 1 : -found - 1;
    }

    int lineAtByte(int offset) {
        int found = Arrays.binarySearch(offsets, 0, text.length() + 1, offset);
        return lineAt(found >= 0 ? found : Math.max(0, -found - 2));
    }

    /** The index of the line end that closes the line at this index, else of the one before; -1 without any. */
    int lineEndNear(int index) {
        return lineStarts[Math.min(lineAt(index), lineStarts.length - 1)] - 1;
    }

    List<String> lines() {
        List<String> lines = List.of(text.split("\n", -1));
        return lines.get(lines.size() - 1).isEmpty() ? lines.subList(0, lines.size() - 1) : lines;
    }
}
