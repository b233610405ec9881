package dev.mangchi.source;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Each language's rule for what other files may use. Protected counts as public: subclasses depend on it. */
final class Visibility {
    private static final Pattern NOT_WORD = Pattern.compile("[^\\w$]+");
    private static final Pattern EXPORT = Pattern.compile("(?:module\\.)?exports\\b");
    private static final Pattern EXPORT_BY_NAME = Pattern.compile("export\\s*+(?:\\{|=|default\\s++[\\w$]++\\s*+;?$)");
    private static final Set<String> SCRIPTS = Set.of("javascript", "typescript", "tsx");

    private final String language;
    private final Set<String> exportedNames;

    Visibility(String language, Node root) {
        this.language = language;
        exportedNames = SCRIPTS.contains(language)
                ? root.children().stream()
                        .map(Node::text)
                        .filter(text ->
                                isExport(text) || EXPORT_BY_NAME.matcher(text).lookingAt())
                        .flatMap(NOT_WORD::splitAsStream)
                        .collect(Collectors.toSet())
                : Set.of();
    }

    static boolean isExport(String statement) {
        return EXPORT.matcher(statement).lookingAt();
    }

    boolean exposes(Node node, Signature signature, Scope scope) {
        String name = signature.name();
        String text = signature.text();
        // Only what precedes the parameters: a constructor's may be private themselves.
        Set<String> words = NOT_WORD.splitAsStream(text.split("\\(", 2)[0]).collect(Collectors.toSet());
        boolean hidden = words.contains("private") || scope.inPrivateSection();
        boolean implied = scope.kind().matches("interface_.*|annotation_.*|trait_item")
                || (node.type().startsWith("enum_") && !node.type().matches("enum_(declaration|item)"))
                || node.type().startsWith("namespace_");
        return switch (language) {
            case "java", "csharp" -> !hidden && (implied || words.contains("public") || words.contains("protected"));
            case "rust" ->
                implied
                        || text.startsWith("pub ")
                        || node.type().equals("impl_item")
                        || (scope.kind().equals("impl_item") && scope.owner().contains(" for "));
            case "go" -> !name.isEmpty() && Character.isUpperCase(name.codePointAt(0));
            case "c", "cpp" -> !hidden && !text.equals("namespace") && (scope.isType() || !words.contains("static"));
            case "python", "bash" -> !name.startsWith("_") || name.endsWith("__");
            case "javascript", "typescript", "tsx" ->
                scope.isType()
                        ? !hidden && !name.startsWith("#") && !name.startsWith("_")
                        : scope.exported()
                                || node.type().equals("assignment_expression")
                                || exportedNames.contains(name);
            default -> !hidden && !words.contains("internal");
        };
    }
}
