package dev.mangchi.source;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns one replacement of shown text into bytes. What the replacement repeats is copied, never encoded again. */
final class PatchWriter {
    private static final Pattern SPECIAL =
            Pattern.compile("\\n|" + ShownText.UNREADABLE + "|(?i:" + Secrets.PLACEHOLDER_PREFIX + "[0-9a-f]{0,8})");

    private final byte[] bytes;
    private final Encoding encoding;
    private final ShownText shown;
    private final Map<String, String> secrets;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    PatchWriter(byte[] bytes, Encoding encoding, ShownText shown, Map<String, String> secrets) {
        this.bytes = bytes;
        this.encoding = encoding;
        this.shown = shown;
        this.secrets = secrets;
    }

    /** The patch runs from the first line that differs to the last, and never past the quoted text. */
    Patch write(Span quoted, String replacement) throws InvalidEditException {
        List<String> before = pieces(quoted.of(shown.text()));
        List<String> after = pieces(replacement);
        int[] starts = new int[before.size() + 1];
        starts[0] = quoted.start();
        for (int i = 0; i < before.size(); i++) {
            starts[i + 1] = starts[i] + before.get(i).length();
        }
        List<Hunk> hunks = Lines.diff(before, after);
        int first = hunks.isEmpty() ? quoted.start() : starts[hunks.get(0).beforeStart()];
        int at = first;
        for (Hunk hunk : hunks) {
            copy(at, starts[hunk.beforeStart()]);
            at = starts[hunk.beforeEnd()];
            rewrite(starts[hunk.beforeStart()], at, String.join("", after.subList(hunk.afterStart(), hunk.afterEnd())));
        }
        return Patch.of(shown.byteAt(first), shown.byteAt(at), out.toByteArray());
    }

    private void rewrite(int start, int end, String replacement) throws InvalidEditException {
        String text = shown.text();
        int most = Math.min(end - start, replacement.length());
        int head = 0;
        while (head < most && text.charAt(start + head) == replacement.charAt(head)) {
            head++;
        }
        while (!shown.canCutAt(start + head)) {
            head--;
        }
        int tail = 0;
        while (head + tail < most
                && text.charAt(end - tail - 1) == replacement.charAt(replacement.length() - tail - 1)) {
            tail++;
        }
        while (!shown.canCutAt(end - tail)) {
            tail--;
        }
        copy(start, start + head);
        writeNew(new Span(start + head, end - tail), replacement.substring(head, replacement.length() - tail));
        copy(end - tail, end);
    }

    private void writeNew(Span replaced, String text) throws InvalidEditException {
        Deque<Integer> unreadable = unreadableIn(replaced, text);
        int lineEnd = shown.lineEndNear(replaced.start());
        int at = 0;
        for (Matcher special = SPECIAL.matcher(text); special.find(); at = special.end()) {
            encode(text.substring(at, special.start()));
            if (special.group().equals("\n")) {
                lineEnd = endLine(lineEnd, replaced);
            } else if (special.group().charAt(0) == ShownText.UNREADABLE) {
                Integer index = unreadable.poll();
                if (index == null) {
                    encode(special.group());
                } else {
                    copy(index, index + 1);
                }
            } else {
                encode(secretFor(special.group()));
            }
        }
        encode(text.substring(at));
    }

    /** Writes the line end at this index, and gives the one for the next line: each takes that of the one it replaces. */
    private int endLine(int lineEnd, Span replaced) throws InvalidEditException {
        if (lineEnd < 0) {
            encode(String.valueOf(encoding.newline()));
            return lineEnd;
        }
        copy(lineEnd, lineEnd + 1);
        return lineEnd < replaced.end() - 1 ? shown.lineEndNear(lineEnd + 1) : lineEnd;
    }

    /** Unreadable bytes all look alike, so they can be carried over only all together and in order. */
    private Deque<Integer> unreadableIn(Span replaced, String text) throws InvalidEditException {
        Deque<Integer> found = new ArrayDeque<>();
        for (int i = replaced.start(); i < replaced.end(); i++) {
            if (shown.text().charAt(i) == ShownText.UNREADABLE) {
                found.add(i);
            }
        }
        long wanted = text.chars().filter(c -> c == ShownText.UNREADABLE).count();
        if (wanted > 0 && wanted != found.size() && !CharsetGuess.decodes(bytes, encoding.charset())) {
            throw new InvalidEditException("`new` adds or moves U+FFFD, which stands for a byte that could not be "
                    + "decoded. Leave those characters where they are, or write an escape sequence.");
        }
        return found;
    }

    private String secretFor(String placeholder) throws InvalidEditException {
        String secret = secrets.get(placeholder);
        if (secret != null) {
            return secret;
        }
        Pattern ownName = Pattern.compile(Pattern.quote(placeholder) + "(?![0-9a-f])");
        boolean isOrdinaryName = ownName.matcher(shown.text()).find();
        if (!isOrdinaryName) {
            throw new InvalidEditException("`new` holds " + placeholder + ", which stands for no secret of this file. "
                    + "Copy a placeholder exactly, or replace it whole.");
        }
        return placeholder;
    }

    private void encode(String text) throws InvalidEditException {
        out.writeBytes(encoding.encode(text).orElseThrow(() -> {
            int lacking = text.codePoints()
                    .filter(c -> encoding.encode(Character.toString(c)).isEmpty())
                    .findFirst()
                    .orElse(text.codePointAt(0));
            return new InvalidEditException(
                    "`new` holds U+%04X, which the file's encoding (%s) lacks. Use ASCII or an escape sequence."
                            .formatted(lacking, encoding.charset()));
        }));
    }

    private void copy(int start, int end) {
        out.writeBytes(Arrays.copyOfRange(bytes, shown.byteAt(start), shown.byteAt(end)));
    }

    /** Lines with their line ends. */
    private static List<String> pieces(String text) {
        List<String> pieces = new ArrayList<>();
        for (int at = 0; at < text.length(); ) {
            int lineEnd = text.indexOf('\n', at);
            int next = lineEnd < 0 ? text.length() : lineEnd + 1;
            pieces.add(text.substring(at, next));
            at = next;
        }
        return pieces;
    }
}
