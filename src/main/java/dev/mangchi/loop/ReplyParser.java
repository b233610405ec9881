package dev.mangchi.loop;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the answer in a reply: YAML or JSON, bare or fenced, with or without prose round it. */
final class ReplyParser {
    private static final int MOST_CANDIDATES = 12;
    private static final String ROOT_KEY =
            "(?:axis|verdict|no_changes_suggested|issues|sub_axes|decisions|verifications)";
    private static final Pattern START = Pattern.compile(
            "\\{\\s{0,200}+(?:\"|" + ROOT_KEY + ":)|^( {0,40}+)\"?" + ROOT_KEY + "\"?:",
            Pattern.MULTILINE | Pattern.UNIX_LINES);
    private static final Pattern SAME_LEVEL = Pattern.compile("-(?: |$)|#|[\\]}]|\"?[a-z_]++\"?:");
    private static final Pattern TRIPLE_QUOTE_OPENS = Pattern.compile("(?<=: |\":)(?:\"\"\"|''')");

    private final String text;
    private final String key;
    private final Set<Object> answers = new LinkedHashSet<>();
    private @Nullable InvalidReplyException firstFault;

    private ReplyParser(String text, String key) {
        this.text = text;
        this.key = key;
    }

    /** The one object in the reply that has the key. */
    static Field parse(String reply, String key) throws InvalidReplyException {
        if (reply.length() > TreeLimits.MOST_CHARACTERS) {
            throw TreeLimits.tooLong();
        }
        String text = (reply.startsWith("\uFEFF") ? reply.substring(1) : reply).replace("\r\n", "\n");
        try {
            return new ReplyParser(text, key).answer();
        } catch (InvalidReplyException fault) {
            String requoted = withoutTripleQuotes(text);
            if (requoted.equals(text)) {
                throw fault;
            }
            return new ReplyParser(requoted, key).answer();
        }
    }

    private Field answer() throws InvalidReplyException {
        Matcher start = START.matcher(text);
        int from = 0;
        for (int tried = 0; start.find(from); tried++) {
            if (tried == MOST_CANDIDATES) {
                throw firstFault != null ? firstFault : severalAnswers();
            }
            from = start.group(1) == null
                    ? readBraces(start.start())
                    : readBlock(start.start(), start.group(1).length());
        }
        // Picking one of two could pick an example, or text quoted from the file.
        if (answers.size() > 1) {
            throw severalAnswers();
        }
        if (firstFault != null) {
            throw firstFault;
        }
        if (answers.isEmpty()) {
            throw new InvalidReplyException("The reply holds no JSON or YAML object with the key `" + key + "`.");
        }
        return new Field("", answers.iterator().next());
    }

    private static InvalidReplyException severalAnswers() {
        return new InvalidReplyException("The reply holds several objects; send exactly one.");
    }

    /** Reads JSON, or failing that YAML's flow style, and returns where to look on. */
    private int readBraces(int start) {
        try {
            JsonTree json = JsonTree.read(text.substring(start));
            offer(json.value());
            return start + json.length();
        } catch (InvalidReplyException notJson) {
            int end = Math.max(start + 1, text.lastIndexOf('}') + 1);
            try {
                offer(YamlTree.read(text.substring(start, end)));
                return end;
            } catch (InvalidReplyException notYaml) {
                // Braces within a line of prose are only a fault if they hold the key there; quoted code, only within
                // its fence.
                String before = text.substring(text.lastIndexOf('\n', start) + 1, start);
                if (before.isBlank() || mentionsKey(start, lineEnd(start))) {
                    int fence = text.indexOf("\n```", start);
                    note(notJson, start, fence < 0 ? text.length() : fence);
                }
                return lineEnd(start);
            }
        }
    }

    /** Reads the YAML block that starts here, and returns where to look on. */
    private int readBlock(int start, int indent) {
        int end = blockEnd(start, indent);
        try {
            offer(YamlTree.read(text.substring(start, end)));
            return end;
        } catch (InvalidReplyException fault) {
            // A quoted value may run on at the margin, even with a fence in it.
            int fence = text.lastIndexOf("\n```");
            for (int further : new int[] {fence, text.length()}) {
                if (further > end && offersYaml(start, further)) {
                    return further;
                }
            }
            note(fault, start, end);
            return end;
        }
    }

    private boolean offersYaml(int start, int end) {
        try {
            offer(YamlTree.read(text.substring(start, end)));
            return true;
        } catch (InvalidReplyException fault) {
            return false;
        }
    }

    private int blockEnd(int start, int indent) {
        int end = lineEnd(start);
        while (end < text.length()) {
            int next = lineEnd(end);
            String line = text.substring(end, next);
            String content = line.stripLeading();
            int depth = line.length() - content.length();
            if (!content.isEmpty()
                    && (depth < indent
                            || (depth == indent && !SAME_LEVEL.matcher(content).lookingAt()))) {
                break;
            }
            end = next;
        }
        return end;
    }

    private int lineEnd(int from) {
        int feed = text.indexOf('\n', from);
        return feed < 0 ? text.length() : feed + 1;
    }

    private void offer(@Nullable Object value) {
        if (value instanceof Map<?, ?> map && map.containsKey(key)) {
            answers.add(map);
        }
    }

    private void note(InvalidReplyException fault, int start, int end) {
        if (firstFault == null && mentionsKey(start, end)) {
            firstFault = fault;
        }
    }

    private boolean mentionsKey(int start, int end) {
        int at = text.indexOf(key, start);
        return at >= 0 && at < end;
    }

    /** Some models quote values as Python does. Rewrites each such value as a double-quoted string. */
    private static String withoutTripleQuotes(String text) {
        StringBuilder rewritten = new StringBuilder();
        Matcher opens = TRIPLE_QUOTE_OPENS.matcher(text);
        int from = 0;
        while (opens.find(from)) {
            int close = text.indexOf(opens.group(), opens.end());
            if (close < 0) {
                break;
            }
            rewritten.append(text, from, opens.start()).append('"');
            JsonStringEncoder.getInstance().quoteAsString(text.substring(opens.end(), close), rewritten);
            rewritten.append('"');
            from = close + opens.group().length();
        }
        return rewritten.append(text, from, text.length()).toString();
    }
}
