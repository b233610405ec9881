package dev.mangchi.context;

import dev.mangchi.source.FileKinds;
import dev.mangchi.source.Language;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the repository's files that a file imports, by patterns: no native parser runs on the service's host. */
final class Imports {
    private static final int MOST_STATEMENTS = 200;
    private static final int MOST_FILES_OF_A_PACKAGE = 3;
    private static final Pattern SCRIPT =
            Pattern.compile("\\b(?:from|import|require)[\\s(]{0,20}+[\"'`]([^\"'`\\n]{1,300}+)[\"'`]");
    private static final Pattern JVM =
            Pattern.compile("(?m)^[ \\t]*+import[ \\t]++(?:static[ \\t]++)?([\\w.]{1,300}+)");
    private static final Pattern GO = Pattern.compile(
            "(?m)^[ \\t]*+(?:import[ \\t]++)?(?:[\\w.]++[ \\t]++)?\"([\\w.~/-]{1,300}+)\"[ \\t]*+(?://|$)");
    private static final Pattern RUST = Pattern.compile(
            "\\b(?:mod (\\w{1,100}+);|use ((?:crate|super|self)::[\\w:]{0,300}+)(?:\\{([^;]{0,500}+))?)");
    private static final Pattern INCLUDE =
            Pattern.compile("(?m)^[ \\t]*+#[ \\t]*+(?:include|import)[ \\t]*+[\"<]([^\">\\n]{1,300}+)");
    private static final Pattern REQUIRE =
            Pattern.compile("\\b(?:require|include)(?:_relative|_once)?\\b[^\"'\\n]{0,40}+[\"']([^\"'\\n]{1,300}+)");
    private static final Pattern SOURCED =
            Pattern.compile("(?m)^[ \\t]*+(?:source|\\.)[ \\t][^\\n]{0,200}?([\\w./-]{1,200}+)[\"']?[ \\t]*+$");
    private static final Pattern TYPE_NAME = Pattern.compile("\\b[A-Z]\\w*+");
    private static final List<String> SCRIPT_ENDINGS =
            List.of("", ".ts", ".tsx", ".js", ".jsx", ".mjs", ".cjs", ".mts", ".cts", ".d.ts", ".vue", ".svelte");

    private final Surroundings around;
    private final Set<String> typeNames;

    private Imports(Surroundings around) {
        this.around = around;
        typeNames = TYPE_NAME
                .matcher(around.file().shownText())
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    /** In the order of the file's own statements. */
    static Stream<String> of(Surroundings around) {
        return new Imports(around).find().filter(around::isKin);
    }

    static Stream<MatchResult> statements(Pattern pattern, Surroundings around) {
        return pattern.matcher(around.file().shownText()).results().limit(MOST_STATEMENTS);
    }

    private Stream<String> find() {
        return switch (Language.of(around.file()).name()) {
            case "python", "cython" -> PythonImports.of(around);
            case "javascript", "typescript", "tsx", "vue", "svelte", "astro" ->
                named(SCRIPT).flatMap(name -> script(name).stream());
            case "java", "kotlin", "scala", "groovy" ->
                Stream.concat(named(JVM).flatMap(this::jvm), mentioned(around.codeIn(around.folder())));
            case "go" -> Stream.concat(named(GO).flatMap(this::goPackage), Relatives.neighbours(around));
            case "rust" -> statements(RUST, around).flatMap(this::rust);
            case "c", "cpp", "objectivec", "cuda" -> named(INCLUDE).flatMap(this::file);
            case "ruby" -> named(REQUIRE).flatMap(name -> file(name.endsWith(".rb") ? name : name + ".rb"));
            case "bash", "zsh" -> named(SOURCED).flatMap(this::file);
            case "php" -> Stream.concat(named(REQUIRE).flatMap(this::file), mentionedAnywhere());
            case "csharp", "swift" -> mentionedAnywhere();
            default -> Stream.empty();
        };
    }

    private Stream<String> named(Pattern pattern) {
        return statements(pattern, around).map(statement -> statement.group(1));
    }

    private Stream<String> file(String name) {
        return around
                .firstOf(around.folder(), Stream.of(name))
                .or(() -> around.endingWith(name.replaceFirst("^[./]+", "")).findFirst())
                .stream();
    }

    private Optional<String> script(String name) {
        // TypeScript imports its own files by the name that they will have once compiled.
        Stream<String> spellings = Stream.of(name, name.replaceFirst("\\.[mc]?jsx?$", ""), name + "/index")
                .flatMap(base -> SCRIPT_ENDINGS.stream().map(base::concat));
        if (name.startsWith(".")) {
            return around.firstOf(around.folder(), spellings);
        }
        boolean isAliasOfRoot = name.startsWith("@/") || name.startsWith("~/");
        return isAliasOfRoot
                ? spellings.flatMap(it -> around.endingWith(it.substring(2))).findFirst()
                : Optional.empty();
    }

    /** An import may name a member or a nested class, so its last parts are dropped until a file matches. */
    private Stream<String> jvm(String name) {
        String path = name.replace('.', '/');
        if (path.endsWith("/")) {
            return mentioned(around.foldersEndingWith(path).flatMap(around::codeIn));
        }
        return Folders.above(path + "/x").stream()
                .filter(type -> type.indexOf('/') < type.length() - 1)
                .flatMap(type -> Stream.of(".java", ".kt", ".scala", ".groovy")
                        .map(type.substring(0, type.length() - 1)::concat))
                .flatMap(around::endingWith)
                .limit(1);
    }

    /** An import starts with the module's name, which no folder bears. */
    private Stream<String> goPackage(String name) {
        return IntStream.range(0, name.length())
                .filter(at -> name.charAt(at) == '/')
                .mapToObj(at -> name.substring(at + 1) + "/")
                .flatMap(
                        inModule -> Folders.above(around.file().path()).stream().map(module -> module + inModule))
                .flatMap(around::codeIn)
                .limit(MOST_FILES_OF_A_PACKAGE);
    }

    private Stream<String> rust(MatchResult statement) {
        String path = around.file().path();
        String stem = FileKinds.stem(path);
        String own = Set.of("mod", "lib", "main").contains(stem) ? around.folder() : around.folder() + stem + "/";
        String used = statement.group(1) != null ? "self::" + statement.group(1) : statement.group(2);
        String crate = Folders.above(path).stream()
                .filter(folder -> around.has(folder + "lib.rs") || around.has(folder + "main.rs"))
                .findFirst()
                .orElse(around.folder());
        String base = used.startsWith("crate") ? crate : own;
        String module = used.replaceFirst("^(crate|self)", ".")
                .replace("super::", "../")
                .replace("::", "/");
        Stream<String> members = statement.group(3) == null
                ? Stream.of("")
                : Stream.of(statement.group(3).replace("::", "/").split("[^\\w/]+", -1));
        return members.flatMap(member -> Folders.above(module + member + "/x").stream()
                .flatMap(folder -> Folders.resolve(base, folder).stream())
                .flatMap(name -> Stream.of(name + ".rs", name + "/mod.rs"))
                .filter(around::has)
                .limit(1));
    }

    /** Where a namespace says nothing about paths, a type is still nearly always in a file of its own name. */
    private Stream<String> mentionedAnywhere() {
        Set<String> seen = new HashSet<>();
        return mentioned(around.paths())
                .filter(around::isKin)
                .sorted(around.nearestFirst())
                .filter(path -> seen.add(FileKinds.stem(path)));
    }

    private Stream<String> mentioned(Stream<String> paths) {
        return paths.filter(path -> typeNames.contains(FileKinds.stem(path)));
    }
}
