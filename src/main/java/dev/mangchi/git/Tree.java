package dev.mangchi.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.TreeFormatter;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;

/** One folder. Names are kept as their bytes, so that one that is not UTF-8 survives an edit beside it. */
final class Tree {
    private final Map<String, Node> nodes = new LinkedHashMap<>();

    /** {@code bytes} holds one character for each byte of the name, and so sorts as Git does. */
    record Node(String bytes, FileMode mode, ObjectId id) {
        String name() {
            return new String(bytes.getBytes(ISO_8859_1), UTF_8);
        }

        boolean isFolder() {
            return FileMode.TREE.equals(mode.getBits());
        }
    }

    static Tree parse(byte[] raw) {
        Tree tree = new Tree();
        var parser = new CanonicalTreeParser();
        for (parser.reset(raw); !parser.eof(); parser.next(1)) {
            String bytes = new String(parser.getEntryPathBuffer(), 0, parser.getEntryPathLength(), ISO_8859_1);
            tree.nodes.put(bytes, new Node(bytes, parser.getEntryFileMode(), parser.getEntryObjectId()));
        }
        return tree;
    }

    Collection<Node> nodes() {
        return nodes.values();
    }

    Optional<Node> get(String name) {
        return Optional.ofNullable(nodes.get(bytes(name)));
    }

    void put(String name, FileMode mode, ObjectId id) {
        nodes.put(bytes(name), new Node(bytes(name), mode, id));
    }

    void remove(String name) {
        nodes.remove(bytes(name));
    }

    byte[] format() {
        var formatter = new TreeFormatter();
        nodes.values().stream()
                .sorted(Comparator.comparing(node -> node.bytes() + (node.isFolder() ? "/" : "")))
                .forEach(node -> formatter.append(node.bytes().getBytes(ISO_8859_1), node.mode(), node.id()));
        return formatter.toByteArray();
    }

    private static String bytes(String name) {
        return new String(name.getBytes(UTF_8), ISO_8859_1);
    }
}
