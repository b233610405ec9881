package dev.mangchi.loop;

import dev.mangchi.text.Plain;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads YAML as maps, lists and strings. Scalars stay as written, since {@code 0x10} or {@code no} may be code. */
final class YamlTree {
    private static final Pattern COMMENT = Pattern.compile("[ \\t]++#");

    private final String text;
    private final TreeLimits limits = new TreeLimits();

    private YamlTree(String text) {
        this.text = text;
    }

    static @Nullable Object read(String yaml) throws InvalidReplyException {
        // Replies often stop without a line end. A `new: |` block would lose its own, and join two lines of code.
        String text = yaml.endsWith("\n") ? yaml : yaml + "\n";
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(TreeLimits.MOST_DEPTH);
        options.setMaxAliasesForCollections(TreeLimits.MOST_ALIASES);
        Node root;
        try {
            ParserImpl parser = new ParserImpl(new StreamReader(new StringReader(text)), options);
            root = new Composer(parser, new Resolver(), options).getSingleNode();
        } catch (MarkedYAMLException e) {
            String near = e.getProblemMark() == null
                    ? ""
                    : " near: " + Plain.line(e.getProblemMark().get_snippet(), 100);
            throw new InvalidReplyException("The reply is not valid YAML: " + e.getProblem() + near);
        } catch (YAMLException | IllegalArgumentException | IndexOutOfBoundsException e) {
            // The scanner lets the last two out for a bad escape and for half a surrogate pair.
            throw new InvalidReplyException("The reply is not valid YAML: " + e.getMessage());
        }
        return root == null ? null : new YamlTree(text).value(root, 0);
    }

    private @Nullable Object value(Node node, int depth) throws InvalidReplyException {
        limits.count(depth);
        if (node instanceof ScalarNode scalar) {
            return scalar.isPlain() && scalar.getTag().equals(Tag.NULL) ? null : limits.count(scalar.getValue());
        }
        if (node instanceof SequenceNode sequence) {
            List<@Nullable Object> list = new ArrayList<>();
            for (Node item : sequence.getValue()) {
                list.add(value(item, depth + 1));
            }
            return list;
        }
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (NodeTuple entry : ((MappingNode) node).getValue()) {
            String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "";
            if (map.containsKey(key)) {
                throw new InvalidReplyException("The key '" + Plain.line(key, 40) + "' is given twice.");
            }
            if (key.equals("old") || key.equals("new")) {
                requireWhole(entry.getValueNode());
            }
            map.put(key, value(entry.getValueNode(), depth + 1));
        }
        return map;
    }

    /** YAML drops a comment or a leading tag from unquoted text, and folds its lines: that would change code. */
    private void requireWhole(Node code) throws InvalidReplyException {
        if (code instanceof ScalarNode scalar && scalar.isPlain()) {
            int start = text.offsetByCodePoints(0, scalar.getStartMark().getIndex());
            int end = text.offsetByCodePoints(0, scalar.getEndMark().getIndex());
            if (!text.substring(start, end).equals(scalar.getValue())
                    || COMMENT.matcher(text).region(end, text.length()).lookingAt()) {
                throw new InvalidReplyException("YAML would alter the unquoted code '"
                        + Plain.line(scalar.getValue(), 60) + "'; put `old` and `new` in double quotes.");
            }
        }
    }
}
