package dev.mangchi.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.text.Hashes;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.io.ByteArrayOutputStream;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One version of a file: its exact bytes, and the text that people and models are shown. Equal by path and bytes. */
public final class SourceFile {
    private final String path;
    private final byte[] bytes;
    private final Encoding encoding;
    private final ShownText shown;
    private final List<String> shownLines;

    /** By placeholder, with those of earlier versions: a secret stays hidden wherever an edit moves it. */
    private final Map<String, String> secrets;

    // Every round asks for these again, of this version and of each earlier one.
    private final Map<Patch, List<LineRange>> changedLines = new ConcurrentHashMap<>();
    private volatile @Nullable String sha256;
    private volatile WeakReference<List<String>> rawLines = new WeakReference<>(null);
    private volatile SoftReference<SourceFile> successor = new SoftReference<>(null);

    private SourceFile(String path, byte[] bytes, Encoding encoding, Map<String, String> earlierSecrets) {
        this.path = path;
        this.bytes = bytes;
        this.encoding = encoding;
        ShownText plain = ShownText.decode(bytes, encoding);
        List<Span> found = Secrets.find(plain.text(), earlierSecrets.values());
        secrets = new HashMap<>(earlierSecrets);
        found.stream().map(span -> span.of(plain.text())).forEach(it -> secrets.put(Secrets.placeholder(it), it));
        shown = plain.masking(found);
        shownLines = shown.lines();
    }

    /** Decodes any text file. Throws {@code RefusalException} for a binary one. The path has forward slashes. */
    public static SourceFile read(String path, byte[] bytes) {
        Encoding encoding = Encoding.of(bytes)
                .orElseThrow(() -> new RefusalException(
                        Plain.line(path) + " is a binary file (it holds NUL bytes); name a file of source code."));
        return new SourceFile(path, bytes.clone(), encoding, Map.of());
    }

    public String path() {
        return path;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    public String sha256() {
        String known = sha256;
        if (known == null) {
            known = Hashes.sha256(bytes);
            sha256 = known;
        }
        return known;
    }

    /** As marked, declared or guessed when the original was read. */
    public Charset charset() {
        return encoding.charset();
    }

    /** Valid UTF-8 in LF or CRLF lines: the only kind of file that a suggestion on GitHub can edit faithfully. */
    public boolean isPlainUtf8() {
        return charset().equals(UTF_8) && encoding.newline() == '\n' && CharsetGuess.decodes(bytes, UTF_8);
    }

    /** The lines as shown: no line ends, no BOM, secrets replaced by placeholders; numbered as Git numbers them. */
    public List<String> shownLines() {
        return shownLines;
    }

    /** The shown lines with an LF for each line end. */
    public String shownText() {
        return shown.text();
    }

    public int lineCount() {
        return shownLines.size();
    }

    /** As {@link Secrets#mask}, and also hides this file's own secrets in a fragment, such as a diff or a log. */
    public String mask(String text) {
        return Secrets.mask(text, secrets.values());
    }

    /** Finds the edit in the shown text and turns it into bytes: the file's encoding, line ends and secrets. */
    public Patch locate(Edit edit) throws InvalidEditException {
        return new PatchWriter(bytes, encoding, shown, secrets).write(spanOf(edit), edit.newWithLf());
    }

    /** The next version, in the same encoding. Throws {@code IllegalArgumentException} if they overlap or miss. */
    public SourceFile patched(List<Patch> patches) {
        byte[] nextBytes = spliced(patches);
        SourceFile next = successor.get();
        if (next == null || !Arrays.equals(next.bytes, nextBytes)) {
            next = new SourceFile(path, nextBytes, encoding, secrets);
            successor = new SoftReference<>(next);
        }
        return next;
    }

    private byte[] spliced(List<Patch> patches) {
        List<Patch> ordered = patches.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Patch::start).thenComparingInt(Patch::end))
                .toList();
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
        int at = encoding.bomLength();
        out.write(bytes, 0, at);
        Patch previous = null;
        for (Patch patch : ordered) {
            boolean fits = at <= patch.start() && patch.start() <= patch.end() && patch.end() <= bytes.length;
            if (!fits || (previous != null && previous.overlaps(patch))) {
                throw new IllegalArgumentException("Bytes %d-%d overlap another patch or lie outside the text"
                        .formatted(patch.start(), patch.end()));
            }
            out.write(bytes, at, patch.start() - at);
            out.writeBytes(patch.replacement());
            at = patch.end();
            previous = patch;
        }
        out.write(bytes, at, bytes.length - at);
        return out.toByteArray();
    }

    /** The lines of this version that the patch changes, ignoring white space that carries no meaning. */
    public List<LineRange> linesChangedBy(Patch patch) {
        return changedLines.computeIfAbsent(patch, it -> {
            // Masking moves no line, so the search for secrets can be spared.
            ShownText before = secrets.isEmpty() ? shown : ShownText.decode(bytes, encoding);
            ShownText after = ShownText.decode(spliced(List.of(it)), encoding);
            return RealChanges.of(before, it, after, Language.of(this).indentationMatters());
        });
    }

    /** Where the whole of the edit's old text stands in the shown text. */
    public Span spanOf(Edit edit) throws InvalidEditException {
        return EditMatcher.find(shown, edit);
    }

    ShownText shown() {
        return shown;
    }

    List<String> rawLines() {
        List<String> known = rawLines.get();
        if (known == null) {
            known = List.copyOf(encoding.rawLines(bytes, encoding.bomLength()));
            rawLines = new WeakReference<>(known);
        }
        return known;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SourceFile file && path.equals(file.path) && Arrays.equals(bytes, file.bytes);
    }

    @Override
    public int hashCode() {
        return 31 * path.hashCode() + Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return path + " (" + bytes.length + " bytes, " + charset() + ")";
    }
}
