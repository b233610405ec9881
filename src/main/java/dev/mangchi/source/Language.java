package dev.mangchi.source;

import dev.mangchi.text.Resources;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A row of {@code source/languages.txt}.
 *
 * @param name as a Markdown code fence spells it; empty when unknown
 */
public record Language(String name, boolean isCode, boolean indentationMatters) {
    /** Indentation counts in a language that is not known: a real fix must not be taken for a no-op. */
    private static final Language UNKNOWN = new Language("", false, true);

    private static final Pattern SHEBANG =
            Pattern.compile("#![ \\t]*+(?:\\S{0,200}/)?(?:env[ \\t]++(?:-\\S++[ \\t]++){0,3})?([a-z]++)");
    private static final Map<String, Language> BY_SIGN = load();

    /** By the file's name, else by its extension. */
    public static Language of(String path) {
        Language named = BY_SIGN.get(FileKinds.name(path).toLowerCase(Locale.ROOT));
        if (named != null) {
            return named;
        }
        Language byExtension = BY_SIGN.get("*." + FileKinds.extension(path));
        return byExtension != null
                ? byExtension
                : BY_SIGN.getOrDefault(FileKinds.stem(path).toLowerCase(Locale.ROOT) + ".*", UNKNOWN);
    }

    /** By the path, else by the {@code #!} line. */
    public static Language of(SourceFile file) {
        Language byPath = of(file.path());
        Matcher shebang = SHEBANG.matcher(file.shownText());
        return byPath.equals(UNKNOWN) && shebang.lookingAt()
                ? BY_SIGN.getOrDefault("!" + shebang.group(1), UNKNOWN)
                : byPath;
    }

    private static Map<String, Language> load() {
        Map<String, Language> bySign = new HashMap<>();
        Resources.text("source/languages.txt")
                .lines()
                .filter(row -> !row.startsWith("#"))
                .forEach(row -> {
                    List<String> cells = List.of(row.split(" +", -1));
                    Language language = new Language(
                            cells.get(0),
                            cells.get(1).equals("code"),
                            cells.get(2).equals("indent"));
                    cells.subList(3, cells.size()).forEach(sign -> bySign.put(sign, language));
                });
        return bySign;
    }
}
