package dev.mangchi.comment;

import dev.mangchi.text.RefusalException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The paths that a typed word may stand for, the most literal first. */
public final class Spellings {
    private static final Pattern MARKDOWN_ESCAPE = Pattern.compile("\\\\([_*\\[\\]()#])");
    private static final Pattern LINE_OR_PUNCTUATION =
            Pattern.compile("(?::\\d++(?:[-:]\\d++)?|#L\\d++(?:-L\\d++)?)?[.,;:!?]?$");

    private Spellings() {}

    public static List<String> ofPath(String typed) {
        return Stream.of(typed, LINE_OR_PUNCTUATION.matcher(typed).replaceFirst(""))
                .flatMap(word -> Stream.of(
                        word,
                        word.replace('\\', '/'),
                        MARKDOWN_ESCAPE.matcher(word).replaceAll("$1")))
                .map(Spellings::fromRoot)
                .flatMap(path -> Stream.of(
                        path,
                        Normalizer.normalize(path, Normalizer.Form.NFC),
                        Normalizer.normalize(path, Normalizer.Form.NFD)))
                .distinct()
                .toList();
    }

    /** From what follows {@code blob/} in a link. A branch's name can hold slashes, so any of them may end it. */
    static List<String> ofRefAndPath(String encoded) {
        String decoded;
        try {
            decoded = URLDecoder.decode(encoded.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new RefusalException("That link is broken; type the file's path instead.", e);
        }
        List<String> paths = new ArrayList<>();
        for (int slash = decoded.indexOf('/'); slash >= 0; slash = decoded.indexOf('/', slash + 1)) {
            paths.addAll(ofPath(decoded.substring(slash + 1)));
        }
        return paths;
    }

    private static String fromRoot(String path) {
        return String.join(
                "/",
                Arrays.stream(path.split("/", -1))
                        .filter(part -> !part.isEmpty() && !part.equals("."))
                        .toList());
    }
}
