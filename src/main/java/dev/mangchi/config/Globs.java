package dev.mangchi.config;

import dev.mangchi.text.RefusalException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jgit.ignore.FastIgnoreRule;

/** Path patterns as in {@code .gitignore}. The last one that matches decides, and {@code !} takes a match back. */
public final class Globs {
    private static final int MOST_WILDCARDS = 3;
    private static final Pattern STARS = Pattern.compile("\\*++");
    private static final Pattern BRACES = Pattern.compile("\\{[^{},]*+,[^{}]*+}");
    private static final Pattern WINDOWS_SEPARATOR = Pattern.compile("\\\\(?:[\\p{L}\\p{N}.]|\\*\\*|\\*\\.|$)");

    private final List<String> patterns;
    private final List<FastIgnoreRule> rules;

    public Globs(List<String> patterns) {
        this.patterns = List.copyOf(patterns);
        this.rules = patterns.stream().map(FastIgnoreRule::new).toList();
    }

    /** The pattern as Git would have it. Refuses one that would silently match nothing, or take too long to match. */
    static String check(String pattern) {
        if (BRACES.matcher(pattern).find()) {
            throw new RefusalException("braces are not supported; write one pattern for each choice");
        }
        if (WINDOWS_SEPARATOR.matcher(pattern).find()) {
            throw new RefusalException("write `/` between folders");
        }
        List<String> parts = Arrays.asList(pattern.split("/"));
        if (parts.stream().filter("**"::equals).count() > MOST_WILDCARDS
                || parts.stream().anyMatch(part -> STARS.matcher(part).results().count() > MOST_WILDCARDS)) {
            throw new RefusalException("use at most three `**` in a pattern, and three `*` in a name");
        }
        String anchored = pattern.replaceFirst("^(!?)\\./", "$1/");
        if (parts.contains("..") || new FastIgnoreRule(anchored).isEmpty()) {
            throw new RefusalException("write a pattern as in `.gitignore`, such as `vendor/**`");
        }
        return anchored;
    }

    public List<String> patterns() {
        return patterns;
    }

    /** Whether they match that file, or a folder above it. */
    public boolean matches(String path) {
        boolean matched = false;
        for (FastIgnoreRule rule : rules) {
            if (rule.isMatch(path, false)) {
                matched = rule.getResult();
            }
        }
        return matched;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Globs that && patterns.equals(that.patterns);
    }

    @Override
    public int hashCode() {
        return patterns.hashCode();
    }

    @Override
    public String toString() {
        return patterns.toString();
    }
}
