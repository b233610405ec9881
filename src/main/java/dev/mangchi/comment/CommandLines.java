package dev.mangchi.comment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** Finds the commands in a comment: at the start of a line, and outside quotes, code and HTML comments. */
public final class CommandLines {
    /** GitHub's own limit on a comment. */
    private static final int LONGEST_COMMENT = 262_144;

    private static final Pattern COMMAND = Pattern.compile(
            "^" + CommandWords.SPACE + "*+(/mangchi):?(?=" + CommandWords.SPACE + "|$)" + CommandWords.SPACE
                    + "*+(.*)$",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    private static final Pattern MENTION = Pattern.compile("/mangchi", Pattern.CASE_INSENSITIVE);
    private static final Pattern QUOTING_TAG =
            Pattern.compile("<(/?)(?:blockquote|pre|code)\\b", Pattern.CASE_INSENSITIVE);
    private static final Parser MARKDOWN = Parser.builder()
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            .build();

    private CommandLines() {}

    /** What follows {@code /mangchi} on each such line, in order and without repeats. */
    public static List<String> in(String comment) {
        if (comment.length() > LONGEST_COMMENT || !MENTION.matcher(comment).find()) {
            return List.of();
        }
        List<Matcher> lines = comment.lines().map(COMMAND::matcher).toList();
        List<Boolean> commands = lines.stream().map(Matcher::matches).toList();
        if (!commands.contains(true)) {
            return List.of();
        }
        return prose(comment).stream()
                .filter(span -> span.getLineIndex() < lines.size() && commands.get(span.getLineIndex()))
                .filter(span -> covers(span, lines.get(span.getLineIndex()).start(1)))
                .map(span -> lines.get(span.getLineIndex()).group(2).strip())
                .distinct()
                .toList();
    }

    private static boolean covers(SourceSpan span, int column) {
        return span.getColumnIndex() <= column && column < span.getColumnIndex() + span.getLength();
    }

    /** Where the comment's own plain text stands. No recursion, since a comment can nest without bound. */
    private static List<SourceSpan> prose(String comment) {
        List<SourceSpan> spans = new ArrayList<>();
        Deque<Node> todo = new ArrayDeque<>(List.of(MARKDOWN.parse(comment)));
        int openTags = 0;
        while (!todo.isEmpty()) {
            Node node = todo.pop();
            if (node instanceof HtmlBlock html) {
                openTags = afterTags(openTags, html.getLiteral());
            } else if (node instanceof HtmlInline html) {
                openTags = afterTags(openTags, html.getLiteral());
            } else if (node instanceof Text && openTags == 0) {
                spans.addAll(node.getSourceSpans());
            } else if (!(node instanceof BlockQuote)) {
                for (Node child = node.getLastChild(); child != null; child = child.getPrevious()) {
                    todo.push(child);
                }
            }
        }
        return spans;
    }

    private static int afterTags(int open, String html) {
        if (html.stripLeading().startsWith("<!--")) {
            return open;
        }
        int depth = open;
        for (Matcher tag = QUOTING_TAG.matcher(html); tag.find(); ) {
            depth = Math.max(0, depth + (tag.group(1).isEmpty() ? 1 : -1));
        }
        return depth;
    }
}
