package dev.mangchi.context;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Resolves Python's imports to files of the repository. */
final class PythonImports {
    private static final Pattern STATEMENT = Pattern.compile(
            "(?m)^[ \\t]*+(?:from[ \\t]++(\\.{0,9}+)([\\w.]{0,300}+)[ \\t]++)?import[ \\t]*+(\\([^)]{0,2000}+|[ \\t\\w.,*]{1,500}+)");
    private static final Pattern NAME = Pattern.compile("(?:^|[,(])\\s*+([\\w.]++)");

    private PythonImports() {}

    static Stream<String> of(Surroundings around) {
        return Imports.statements(STATEMENT, around)
                .flatMap(statement -> modules(statement).flatMap(module -> resolve(module, around).stream()));
    }

    /** As paths. After {@code from a import b}, {@code b} may be a module as well as a name in {@code a}. */
    private static Stream<String> modules(MatchResult statement) {
        Stream<String> names = NAME.matcher(statement.group(3))
                .results()
                .map(name -> name.group(1).replace('.', '/'));
        String dots = statement.group(1);
        if (dots == null) {
            return names;
        }
        String up = dots.isEmpty() ? "" : "./" + "../".repeat(dots.length() - 1);
        String from =
                up + (statement.group(2).isEmpty() ? "." : statement.group(2).replace('.', '/'));
        return Stream.concat(names.map(name -> from + "/" + name), Stream.of(from));
    }

    private static Optional<String> resolve(String module, Surroundings around) {
        Stream<String> spellings = Stream.of(".py", "/__init__.py", ".pyi").map(module::concat);
        if (module.startsWith(".")) {
            return around.firstOf(around.folder(), spellings);
        }
        return spellings
                .flatMap(spelling -> around.endingWith(spelling)
                        .filter(path -> isRoot(path.substring(0, path.length() - spelling.length()), module, around)))
                .findFirst();
    }

    /** Keeps {@code import json} from meaning some package's own {@code json.py}. */
    private static boolean isRoot(String folder, String module, Surroundings around) {
        boolean likely = around.folder().startsWith(folder) || ("/" + folder).endsWith("/src/") || module.contains("/");
        return folder.isEmpty() || (likely && !around.has(folder + "__init__.py"));
    }
}
