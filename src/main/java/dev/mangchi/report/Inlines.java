package dev.mangchi.report;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The last pass over one line of Markdown. Every backtick ends up paired within the line or escaped, so that all
 * parsers agree on what is code; outside code nothing can open a tag or a link, and a word that GitHub would act on
 * becomes code.
 */
final class Inlines {
    private static final String LINK = "\\[(?<label>(?:`[^`]{1,300}+`|\\\\.|[^\\[\\]\\\\`]){1,300}+)]"
            + "\\((?<url>[^\\s()<>\\[\\]`|\\\\\"']++)\\)";
    private static final Pattern LINK_OR_ESCAPE = Pattern.compile(LINK + "|\\\\.");
    private static final Pattern LEAVES_TARGET = Pattern.compile("(?i)/(?:\\.|%2e){2}(?:[/?#]|$)|&#?\\w++;");
    private static final Pattern TO_ISSUE = Pattern.compile("/(?:issues|pull)/\\d++(?:[/?#]|$)");
    private static final Pattern CLOSING_KEYWORD =
            Pattern.compile("(?i)\\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?)[\\s:*_]*+$");
    private static final Pattern TOKEN =
            Pattern.compile("(?<word>(?:\\\\?[\\w./:@#%?=&+~-])++;?)|\\\\\\p{Punct}|[\\\\`<\\[]");
    private static final Pattern ACTED_ON =
            Pattern.compile("(?i)@\\w|#\\d|gh-\\d|://|www\\.|(?:^|[^\\p{Alnum}])/mangchi");
    private static final Pattern IN_WORD = Pattern.compile("\\\\.|&(?=#?\\w++;)|~");
    private static final Pattern PIPE = Pattern.compile("(?<!\\\\)\\|");

    private final List<String> linkTargets;

    Inlines(List<String> linkTargets) {
        this.linkTargets = linkTargets;
    }

    static String withPipesEscaped(String text) {
        return PIPE.matcher(text).replaceAll("\\\\|");
    }

    static boolean isInert(String text) {
        return !ACTED_ON.matcher(text).find();
    }

    /** A table is split into cells before code is looked for, so there a pipe in code must be escaped. */
    String safe(String line, boolean inTable) {
        StringBuilder out = new StringBuilder();
        List<CodeSpan> spans = CodeSpan.in(line, true);
        int done = 0;
        for (Matcher link = LINK_OR_ESCAPE.matcher(line); link.find(); ) {
            int start = link.start();
            if (link.group("url") != null
                    && spans.stream().noneMatch(span -> span.start() < start && start < span.end())
                    && mayLink(link.group("url"), line.substring(Math.max(0, start - 40), start))) {
                withoutLinks(line.substring(done, start), inTable, out);
                if (endsWith(out, '!')) {
                    out.append(Triggers.BREAK);
                }
                StringBuilder label = new StringBuilder();
                new Inlines(List.of()).withoutLinks(link.group("label"), false, label);
                out.append('[').append(inTable ? withPipesEscaped(label.toString()) : label);
                out.append("](").append(link.group("url")).append(')');
                done = link.end();
            }
        }
        withoutLinks(line.substring(done), inTable, out);
        return out.toString();
    }

    private boolean mayLink(String url, String before) {
        if (LEAVES_TARGET.matcher(url).find()
                || (TO_ISSUE.matcher(url).find()
                        && CLOSING_KEYWORD.matcher(before).find())) {
            return false;
        }
        return linkTargets.stream()
                .anyMatch(target -> url.startsWith(target)
                        && (url.length() == target.length() || "/?#".indexOf(url.charAt(target.length())) >= 0));
    }

    private void withoutLinks(String text, boolean inTable, StringBuilder out) {
        int done = 0;
        for (CodeSpan span : CodeSpan.in(text, true)) {
            prose(text.substring(done, span.start()), out);
            String code = text.substring(span.start(), span.end());
            code(inTable ? withPipesEscaped(code) : code, out);
            done = span.end();
        }
        prose(text.substring(done), out);
    }

    private void prose(String text, StringBuilder out) {
        int done = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); done = token.end()) {
            out.append(text, done, token.start());
            if (token.group("word") != null) {
                word(token.group(), out);
            } else {
                out.append(token.group().length() == 1 ? "\\" : "").append(token.group());
            }
        }
        out.append(text, done, text.length());
    }

    private void word(String word, StringBuilder out) {
        String bare = word.replace("\\", "");
        if (isInert(bare)) {
            out.append(IN_WORD.matcher(word).replaceAll(match -> match.group().length() == 1 ? "\\\\$0" : "$0"));
            return;
        }
        int end = bare.length();
        while (".:?;".indexOf(bare.charAt(end - 1)) >= 0) {
            end--;
        }
        String text = bare.substring(0, end);
        if (mayLink(text, "") && !TO_ISSUE.matcher(text).find() && !endsWith(out, '!')) {
            out.append(Markdown.link("`" + text + "`", text));
        } else {
            code("`" + text + "`", out);
        }
        out.append(bare, end, bare.length());
    }

    /** Two spans that touched would run into one another. */
    private static void code(String span, StringBuilder out) {
        out.append(endsWith(out, '`') ? Triggers.BREAK : "").append(span);
    }

    private static boolean endsWith(StringBuilder text, char last) {
        return !text.isEmpty() && text.charAt(text.length() - 1) == last;
    }
}
