package dev.mangchi.source;

import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.treesitter.TSLanguage;
import org.treesitter.TSParser;
import org.treesitter.TreeSitterBash;
import org.treesitter.TreeSitterC;
import org.treesitter.TreeSitterCSharp;
import org.treesitter.TreeSitterCpp;
import org.treesitter.TreeSitterGo;
import org.treesitter.TreeSitterJava;
import org.treesitter.TreeSitterJavascript;
import org.treesitter.TreeSitterKotlin;
import org.treesitter.TreeSitterPhp;
import org.treesitter.TreeSitterPython;
import org.treesitter.TreeSitterRuby;
import org.treesitter.TreeSitterRust;
import org.treesitter.TreeSitterTsx;
import org.treesitter.TreeSitterTypescript;

/** Loads a native grammar when first needed. The library unpacks it under a fresh name in {@code java.io.tmpdir}. */
final class Grammars {
    private static final Map<String, Optional<TSLanguage>> LOADED = new ConcurrentHashMap<>();

    private Grammars() {}

    /** The grammars to try, in order and only as far as needed: a {@code .h} file may be C or C++. */
    static List<Supplier<Optional<TSLanguage>>> of(SourceFile file) {
        String language = Language.of(file).name();
        List<String> names = FileKinds.extension(file.path()).equals("h") ? List.of("c", "cpp") : List.of(language);
        return names.stream()
                .<Supplier<Optional<TSLanguage>>>map(name -> () -> LOADED.computeIfAbsent(name, Grammars::load))
                .toList();
    }

    private static Optional<TSLanguage> load(String language) {
        try {
            return create(language).filter(grammar -> {
                try (TSParser parser = new TSParser()) {
                    return parser.setLanguage(grammar);
                }
            });
        } catch (LinkageError | RuntimeException e) {
            System.getLogger(Grammars.class.getName())
                    .log(
                            Level.WARNING,
                            "The {0} grammar did not load, so syntax is not checked. It needs a java.io.tmpdir that "
                                    + "is writable and not mounted noexec: {1}",
                            language,
                            e.getCause() == null ? e : e.getCause());
            return Optional.empty();
        }
    }

    private static Optional<TSLanguage> create(String language) {
        return Optional.ofNullable(
                switch (language) {
                    case "bash" -> new TreeSitterBash();
                    case "c" -> new TreeSitterC();
                    case "cpp" -> new TreeSitterCpp();
                    case "csharp" -> new TreeSitterCSharp();
                    case "go" -> new TreeSitterGo();
                    case "java" -> new TreeSitterJava();
                    case "javascript" -> new TreeSitterJavascript();
                    case "kotlin" -> new TreeSitterKotlin();
                    case "php" -> new TreeSitterPhp();
                    case "python" -> new TreeSitterPython();
                    case "ruby" -> new TreeSitterRuby();
                    case "rust" -> new TreeSitterRust();
                    case "tsx" -> new TreeSitterTsx();
                    case "typescript" -> new TreeSitterTypescript();
                    default -> null;
                });
    }
}
