package dev.mangchi.source;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The head of a declaration, on one line: what comes before its body or value, without comments and annotations. */
final class Signature {
    private static final int DEEPEST = 40;
    private static final int LONGEST = 2000;
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final Set<String> BODY_FIELDS = Set.of("body", "value", "right", "default_value", "accessors");
    private static final Set<String> BODY_TYPES = Set.of(
            "class_body",
            "enum_class_body",
            "function_body",
            "getter",
            "field_declaration_list",
            "field_initializer_list",
            "method_elem",
            "macro_rule");
    private static final Set<String> FUNCTIONS = Set.of("arrow_function", "function_expression", "class");
    private static final Set<String> NOISE =
            Set.of("annotation", "marker_annotation", "attribute_list", "decorator", "attribute_specifier");
    private static final Set<String> NAME_FIELDS = Set.of("name", "left", "property");
    private static final Set<String> NAME_TYPES = Set.of("type_identifier", "simple_identifier");

    private final StringBuilder text = new StringBuilder();
    private String name = "";
    private int firstLine;
    private int lastLine;
    private int end;

    Signature(Node declaration) {
        // An alias is nothing but its value.
        read(
                declaration,
                declaration.type().contains("alias") || declaration.type().equals("type_item"),
                0);
        if (text.isEmpty()) {
            firstLine = declaration.line();
            lastLine = firstLine;
        }
        List<Node> parts = declaration.children();
        name = parts.stream()
                .filter(part -> NAME_FIELDS.contains(part.field()))
                .findFirst()
                .or(() -> parts.stream()
                        .filter(part ->
                                NAME_TYPES.contains(part.type()) && part.field().isEmpty())
                        .findFirst())
                .map(Node::text)
                .orElse(name.isEmpty() ? text() : name);
    }

    String text() {
        int length = text.length();
        while (length > 0 && " {:;,".indexOf(text.charAt(length - 1)) >= 0) {
            length--;
        }
        return text.substring(0, length)
                .replace("( ", "(")
                .replace(", )", ")")
                .replace(" )", ")")
                .replaceFirst(" ?=$", "");
    }

    String name() {
        return name;
    }

    LineRange lines() {
        return new LineRange(firstLine, lastLine);
    }

    /** False once the body is reached. A default value among the parameters is part of the signature. */
    private boolean read(Node node, boolean inParameters, int depth) {
        String type = node.type();
        if (type.contains("comment") || NOISE.contains(type)) {
            return true;
        }
        boolean isBody = BODY_FIELDS.contains(node.field()) || BODY_TYPES.contains(type);
        if ((depth > 0 && !inParameters && isBody && !FUNCTIONS.contains(type)) || text.length() > LONGEST) {
            return false;
        }
        List<Node> children = depth < DEEPEST && !type.contains("string") ? node.children() : List.of();
        if (children.isEmpty()) {
            append(node);
        }
        boolean parameters = inParameters || type.contains("parameter") || type.equals("argument_list");
        for (int i = 0; i < children.size(); i++) {
            Node child = children.get(i);
            if (!read(child, parameters, depth + 1)) {
                return false;
            }
            boolean assigns =
                    !parameters && child.type().isEmpty() && child.text().equals("=");
            boolean function = i + 1 < children.size()
                    && FUNCTIONS.contains(children.get(i + 1).type());
            if (assigns && !function) {
                return false;
            }
        }
        return true;
    }

    private void append(Node token) {
        String word = SPACE.matcher(token.text().strip()).replaceAll(" ");
        if (word.isEmpty()) {
            return;
        }
        lastLine = token.line();
        if (text.isEmpty()) {
            firstLine = lastLine;
        } else if (token.start() > end) {
            text.append(' ');
        }
        text.append(word);
        end = token.end();
        if (name.isEmpty() && token.field().equals("name")) {
            name = word;
        }
    }
}
