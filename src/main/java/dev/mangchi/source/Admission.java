package dev.mangchi.source;

import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.util.Locale;

/** Which files mangchi refines. */
public final class Admission {
    public static final int MOST_BYTES = 2 * 1024 * 1024;
    private static final int MOST_BYTES_UNFORCED = 200 * 1024;
    private static final int MOST_LINES_UNFORCED = 2000;
    private static final int FEWEST_LINES_WORTH_IT = 80;

    private Admission() {}

    /** Reads the file, or throws {@code RefusalException}: too large, binary, empty, prose, an LFS pointer. */
    public static SourceFile admit(String path, byte[] bytes, boolean force) {
        // What no flag can lift comes first, so that nobody adds --force in vain.
        checkSize(path, bytes.length, true);
        SourceFile file = SourceFile.read(path, bytes);
        if (file.shownText().isBlank()) {
            throw refusal(path, "is empty; name a file that has code in it.");
        }
        if (file.shownText().startsWith("version https://git-lfs.github.com/spec/")) {
            throw refusal(path, "is a Git LFS pointer, not the file itself; name a file that Git stores directly.");
        }
        if (FileKinds.isProse(path) && !file.shownText().startsWith("#!")) {
            throw refusal(path, "is prose, and mangchi refines only code; name a file of source code.");
        }
        checkSize(path, bytes.length, force);
        if (!force && file.lineCount() > MOST_LINES_UNFORCED) {
            throw refusal(
                    path,
                    "has %s lines, over the limit of 2,000; split it, or add --force to refine it whole."
                            .formatted(grouped(file.lineCount())));
        }
        return file;
    }

    /** Throws {@code RefusalException} for a size past the limits, before the bytes are read. */
    public static void checkSize(String path, long bytes, boolean force) {
        String size = "is " + grouped((bytes + 1023) / 1024) + " KB, ";
        if (bytes > MOST_BYTES) {
            throw refusal(path, size + "over the limit of 2 MB, which no flag lifts; split it into smaller files.");
        }
        if (!force && bytes > MOST_BYTES_UNFORCED) {
            throw refusal(path, size + "over the limit of 200 KB; split it, or add --force to refine it whole.");
        }
    }

    public static int mostBytes(boolean force) {
        return force ? MOST_BYTES : MOST_BYTES_UNFORCED;
    }

    /** Under 80 lines, where the gain is small. */
    public static boolean isSmall(SourceFile file) {
        return file.lineCount() < FEWEST_LINES_WORTH_IT;
    }

    private static String grouped(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    private static RefusalException refusal(String path, String causeAndCure) {
        return new RefusalException(Plain.line(path) + " " + causeAndCure);
    }
}
