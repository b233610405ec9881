package dev.mangchi.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.eclipse.jgit.ignore.IgnoreNode;

/** Git's rules for ignored files, over patterns that are looked up by folder. */
final class IgnoreRules {
    static final String FILE_NAME = ".gitignore";

    private final Function<String, List<String>> patternsIn;
    private final Map<String, IgnoreNode> byFolder = new HashMap<>();

    IgnoreRules(Function<String, List<String>> patternsIn) {
        this.patternsIn = patternsIn;
    }

    static List<String> patterns(byte[] ignoreFile) {
        return new String(ignoreFile, UTF_8).replace("\uFEFF", "").lines().toList();
    }

    /** Whether the file, or a folder that holds it, is ignored. */
    boolean ignores(String path) {
        return matches(path) || Folders.above(path).stream().anyMatch(this::matches);
    }

    /** Whether a rule names this very file or folder. The nearest ignore file that has an opinion decides. */
    boolean matches(String path) {
        boolean isFolder = path.endsWith("/");
        for (String folder : Folders.above(path)) {
            String relative = path.substring(folder.length(), path.length() - (isFolder ? 1 : 0));
            Boolean ignored = byFolder.computeIfAbsent(folder, this::load).checkIgnored(relative, isFolder);
            if (ignored != null) {
                return ignored;
            }
        }
        return false;
    }

    private IgnoreNode load(String folder) {
        return new IgnoreNode(patternsIn.apply(folder).stream()
                .filter(pattern -> !pattern.isBlank() && !pattern.startsWith("#"))
                .map(FastIgnoreRule::new)
                .toList());
    }
}
