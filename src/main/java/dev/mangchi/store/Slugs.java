package dev.mangchi.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.text.Hashes;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** A path's name as a folder and as a part of a branch name: letters and digits of any script, and single dashes. */
public final class Slugs {
    private static final int MOST_BYTES = 100;
    private static final int HASH_LENGTH = 8;
    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

    private Slugs() {}

    /** {@code src/services/auth.py} is {@code src-services-auth-py}. At most 100 bytes, and never empty. */
    public static String of(String path) {
        String words = words(path);
        return words.isEmpty() || bytes(words) > MOST_BYTES ? hashed(path) : words;
    }

    /** For a path whose plain slug another path has taken. */
    public static String hashed(String path) {
        String words = words(path);
        int room = MOST_BYTES - HASH_LENGTH - 1;
        // The end of a long path, which has the file's name, says the most.
        int start = Math.max(0, words.length() - room);
        while (start < words.length()
                && (bytes(words.substring(start)) > room || !Character.isLetterOrDigit(words.codePointAt(start)))) {
            start++;
        }
        String end = words.substring(start);
        return (end.isEmpty() ? "file" : end) + "-" + Hashes.sha256(path).substring(0, HASH_LENGTH);
    }

    /** Whether the text could be a slug, and so is safe as a folder's name. */
    public static boolean isSlug(String text) {
        return !text.isEmpty() && of(text).equals(text);
    }

    private static String words(String path) {
        String composed = Normalizer.normalize(path, Normalizer.Form.NFC);
        return SEPARATORS.matcher(composed).replaceAll(" ").strip().replace(' ', '-');
    }

    private static int bytes(String text) {
        return text.getBytes(UTF_8).length;
    }
}
