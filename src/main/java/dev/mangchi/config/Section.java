package dev.mangchi.config;

import dev.mangchi.config.ConfigException.Problem;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** The top of the file or one of its sections. It notes each problem and reads on, so that all are told at once. */
final class Section {
    private static final int MOST_ITEMS = 200;
    private static final int LONGEST_VALUE = 1000;

    private final String name;
    private final List<Problem> problems;
    private final Map<String, Node> values = new HashMap<>();

    Section(String name, Optional<Node> node, List<Problem> problems) {
        this.name = name;
        this.problems = problems;
        node.filter(Section::given).ifPresent(present -> {
            if (present instanceof MappingNode mapping) {
                mapping.getValue().forEach(this::take);
            } else {
                note(
                        present,
                        (name.isEmpty() ? "The file" : "`" + name + "`")
                                + " must hold lines of `key: value`, with a space after the colon. " + knownKeys());
            }
        });
    }

    Section section(String key) {
        return new Section(key, node(key), problems);
    }

    boolean has(String key) {
        return node(key).isPresent();
    }

    /** Empty if it is not there or is bad. {@code read} throws a {@code RefusalException} whose message is the cure. */
    <T> Optional<T> value(String key, Function<String, T> read) {
        return node(key).flatMap(node -> scalar(key, node, read));
    }

    /** One value counts as a list of one. */
    Optional<List<String>> list(String key, Function<String, String> read) {
        return node(key).map(node -> {
            List<Node> items = node instanceof SequenceNode sequence ? sequence.getValue() : List.of(node);
            if (items.size() > MOST_ITEMS) {
                note(node, "`" + full(key) + "` has over 200 entries; use fewer.");
                return List.of();
            }
            return items.stream()
                    .flatMap(item -> scalar(key, item, read).stream())
                    .toList();
        });
    }

    void reject(String key, String message) {
        node(key).ifPresent(node -> note(node, message));
    }

    private <T> Optional<T> scalar(String key, Node node, Function<String, T> read) {
        if (!(node instanceof ScalarNode scalar)) {
            note(
                    node,
                    "`" + full(key) + "` has a list or a section where plain text belongs; write the text in quotes.");
            return Optional.empty();
        }
        if (!scalar.getTag().startsWith(Tag.PREFIX)) {
            note(node, "YAML needs quotes round a value that starts with `!`; add them.");
            return Optional.empty();
        }
        String text = scalar.getValue().strip();
        try {
            return Optional.of(read.apply(legible(text)));
        } catch (RefusalException e) {
            String cure = e.getMessage().replaceFirst("\\.$", "");
            note(
                    node,
                    "`%s` cannot be %s: %s%s".formatted(full(key), quote(text), cure, cure.endsWith("?") ? "" : "."));
            return Optional.empty();
        }
    }

    private static String legible(String text) {
        if (text.length() > LONGEST_VALUE) {
            throw new RefusalException("keep it under 1,000 characters");
        }
        if (text.contains("\uFFFD")) {
            throw new RefusalException("save the file as UTF-8");
        }
        if (text.matches("(?s)[“”‘’„].*")) {
            throw new RefusalException("use straight quotes");
        }
        return text;
    }

    private void take(NodeTuple entry) {
        String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "?";
        if (!Keys.of(name).contains(key)) {
            note(entry.getKeyNode(), "There is no key " + quote(full(key)) + ". " + hint(key));
        } else if (values.putIfAbsent(key, entry.getValueNode()) != null) {
            note(entry.getKeyNode(), "`" + full(key) + "` is given twice; keep one.");
        }
    }

    private String hint(String key) {
        List<String> hints = new ArrayList<>();
        Keys.BY_SECTION.forEach((section, keys) -> keys.stream()
                .filter(known -> known.equals(key) || key.equals(section + "." + known))
                .forEach(known -> hints.add(
                        section.isEmpty()
                                ? "Write `" + known + ":` at the start of a line."
                                : "Write `" + known + ":` indented under `" + section + ":`.")));
        Spelling.nearest(key, Keys.of(name), 1).forEach(near -> hints.add("Did you mean `" + near + "`?"));
        return hints.isEmpty() ? knownKeys() : hints.get(0);
    }

    private String knownKeys() {
        return Keys.of(name).stream().collect(Collectors.joining("`, `", "The keys here are `", "`."));
    }

    private Optional<Node> node(String key) {
        return Optional.ofNullable(values.get(key)).filter(Section::given);
    }

    private String full(String key) {
        return name.isEmpty() ? key : name + "." + key;
    }

    private void note(Node node, String message) {
        problems.add(new Problem(node.getStartMark().getLine() + 1, message));
    }

    private static boolean given(Node node) {
        return !node.getTag().equals(Tag.NULL);
    }

    private static String quote(String text) {
        return text.isEmpty() ? "empty" : "`" + Plain.line(text, 60).replace('`', '\'') + "`";
    }
}
