package dev.mangchi.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.treesitter.TSNode;
import org.treesitter.TSTreeCursor;

/** A node of a syntax tree, with its text. It must not outlive the tree. */
final class Node {
    private final TSNode node;
    private final String type;
    private final String field;
    private final byte[] source;

    Node(TSNode node, String field, byte[] source) {
        this.node = node;
        this.field = field;
        this.source = source;
        type = node.isNamed() ? node.getType() : "";
    }

    /** The grammar's name for it; empty for a keyword or punctuation. */
    String type() {
        return type;
    }

    /** What it is to its parent, such as {@code name} or {@code body}; may be empty. */
    String field() {
        return field;
    }

    int start() {
        return node.getStartByte();
    }

    int end() {
        return node.getEndByte();
    }

    int line() {
        return node.getStartPoint().getRow() + 1;
    }

    String text() {
        return new String(source, start(), end() - start(), UTF_8);
    }

    List<Node> children() {
        if (node.getChildCount() == 0) {
            return List.of();
        }
        List<Node> children = new ArrayList<>();
        try (TSTreeCursor cursor = new TSTreeCursor(node)) {
            for (boolean more = cursor.gotoFirstChild(); more; more = cursor.gotoNextSibling()) {
                String role = Objects.requireNonNullElse(cursor.currentFieldName(), "");
                children.add(new Node(cursor.currentNode(), role, source));
            }
        }
        return children;
    }

    Optional<Flaw> firstFlaw() {
        if (!node.hasError()) {
            return Optional.empty();
        }
        Node deepest = this;
        for (Optional<Node> next = faultyChild(); next.isPresent(); next = deepest.faultyChild()) {
            deepest = next.get();
        }
        String what = deepest.node.isMissing() ? "`" + deepest.node.getType() + "` is missing" : "syntax error";
        return Optional.of(new Flaw(
                new LineRange(deepest.line(), deepest.node.getEndPoint().getRow() + 1), what));
    }

    private Optional<Node> faultyChild() {
        return children().stream().filter(child -> child.node.hasError()).findFirst();
    }
}
