package dev.mangchi.source;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Python's rules for indentation and for {@code try}, which its tree-sitter grammar does not enforce. */
final class PythonBlocks {
    private static final int WIDEST_INDENT = 80;
    private static final Pattern WORD = Pattern.compile("\\w*+");
    private static final Set<String> CONTINUATIONS = Set.of("elif", "else", "except", "finally");

    private final String text;
    private final StringBuilder tidied = new StringBuilder();
    private int tidiedUpTo;
    private int at;
    private int line = 1;

    /** An open block, and the first word of its latest statement. */
    private record Block(String indent, String keyword) {}

    private PythonBlocks(String text) {
        this.text = text;
    }

    static Optional<Flaw> firstFlaw(String text) {
        return new PythonBlocks(text + "\n").scan();
    }

    /**
     * The same lines without comments, and with continuation lines indented. The grammar takes a comment or a
     * continuation that stands left of its block for the block's end.
     */
    static String tidied(String text) {
        PythonBlocks blocks = new PythonBlocks(text + "\n");
        while (blocks.at < blocks.text.length()) {
            blocks.readStatement(blocks.readIndent());
        }
        return blocks.tidied
                .append(blocks.text, blocks.tidiedUpTo, blocks.text.length())
                .toString();
    }

    private Optional<Flaw> scan() {
        Deque<Block> open = new ArrayDeque<>();
        open.push(new Block("", ""));
        boolean wantsBlock = false;
        while (at < text.length()) {
            String indent = readIndent();
            int first = line;
            Matcher word = WORD.matcher(text).region(at, text.length());
            String keyword = word.lookingAt() ? word.group() : "";
            char last = readStatement(indent);
            if (last != ' ') {
                Optional<String> fault = enter(open, new Block(indent, keyword), wantsBlock);
                if (fault.isPresent()) {
                    return Optional.of(new Flaw(first, fault.get()));
                }
                wantsBlock = last == ':';
            }
        }
        return enter(open, new Block("", ""), wantsBlock).map(fault -> new Flaw(line, fault));
    }

    private static Optional<String> enter(Deque<Block> open, Block next, boolean wantsBlock) {
        String current = open.element().indent();
        boolean deeper =
                next.indent().length() > current.length() && next.indent().startsWith(current);
        if (deeper != wantsBlock) {
            return Optional.of(deeper ? "unexpected indent" : "expected an indented block");
        }
        while (!deeper) {
            Block closed = open.pop();
            boolean level = closed.indent().equals(next.indent());
            if (!level && !closed.indent().startsWith(next.indent())) {
                return Optional.of("the indentation matches no outer block");
            }
            if (closed.keyword().equals("try") && !(level && next.keyword().matches("except|finally"))) {
                return Optional.of("`try` has no `except` or `finally`");
            }
            if (CONTINUATIONS.contains(next.keyword())
                    && level
                    && !closed.keyword().matches("if|elif|else|for|while|async|try|except")) {
                return Optional.of("`" + next.keyword() + "` continues no block");
            }
            if (level) {
                break;
            }
        }
        open.push(next);
        return Optional.empty();
    }

    private String readIndent() {
        int start = at;
        for (; " \t\f".indexOf(text.charAt(at)) >= 0; at++) {
            start = text.charAt(at) == '\f' ? at + 1 : start;
        }
        return text.substring(start, at);
    }

    /** Reads one logical line, and gives its last character outside comments: a space if it has none. */
    private char readStatement(String indent) {
        char last = ' ';
        int depth = 0;
        while (at < text.length()) {
            char c = next();
            if (c == '\n' && depth <= 0) {
                break;
            } else if (c == '\n') {
                tidied.append(text, tidiedUpTo, at).append(indent, 0, Math.min(indent.length(), WIDEST_INDENT));
                tidiedUpTo = at;
            } else if (c == '#') {
                tidied.append(text, tidiedUpTo, at - 1);
                at = text.indexOf('\n', at);
                tidiedUpTo = at;
            } else if (c == '\\') {
                next();
            } else if (!Character.isWhitespace(c)) {
                last = c;
                depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
                if (c == '"' || c == '\'') {
                    skipString(String.valueOf(c));
                }
            }
        }
        return last;
    }

    private void skipString(String quote) {
        String closer = text.startsWith(quote.repeat(2), at) ? quote.repeat(3) : quote;
        at += closer.length() - 1;
        while (at < text.length() && !text.startsWith(closer, at)) {
            if (closer.length() == 1 && text.charAt(at) == '\n') {
                return;
            }
            if (next() == '\\') {
                next();
            }
        }
        at += closer.length();
    }

    private char next() {
        char c = text.charAt(at++);
        line += c == '\n' ? 1 : 0;
        return c;
    }
}
