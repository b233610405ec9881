package dev.mangchi.source;

import dev.mangchi.text.Hashes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Private keys and well-known token patterns. */
public final class Secrets {
    static final String PLACEHOLDER_PREFIX = "REDACTED_SECRET_";
    static final int PLACEHOLDER_LENGTH = PLACEHOLDER_PREFIX.length() + 8;

    /** A shorter secret, such as the last line of a key, could be ordinary text somewhere else. */
    private static final int SHORTEST_RECOGNISABLE = 16;

    private static final String HAS_DIGIT = "(?=[\\w-]{0,80}\\d)";
    private static final Pattern TOKEN = Pattern.compile("(?=[AGSdeghnprswx])(?:(?<![A-Za-z0-9])|(?<=\\\\[nrt]))(?:"
            + String.join(
                    "|",
                    "ghs_\\d{1,20}+_[\\w-]{10,}+(?:\\.[\\w-]++){0,2}",
                    "gh[pousr]_[A-Za-z0-9]{30,}+",
                    "github_pat_\\w{22,}+",
                    "gl(?:pat|rt|dt|ptt)-[\\w-]{20,}+",
                    "(?:AKIA|ASIA)[A-Z0-9]{16}(?![A-Za-z0-9])",
                    "sk-(?:ant|proj|svcacct|admin)-[\\w-]{20,}+",
                    "(?<!-)sk-" + HAS_DIGIT + "[\\w-]{20,}+",
                    "[sr]k_(?:live|test)_[A-Za-z0-9]{16,}+",
                    "whsec_[A-Za-z0-9]{24,}+",
                    "xox[abeprs]-[A-Za-z0-9-]{10,}+",
                    "xapp-\\d-[A-Za-z0-9-]{10,}+",
                    "AIza[\\w-]{35,}+",
                    "GOCSPX-[\\w-]{24,}+",
                    "npm_[A-Za-z0-9]{36,}+",
                    "pypi-AgE[\\w-]{50,}+",
                    "hf_[A-Za-z0-9]{34,}+",
                    "do[opr]_v1_[a-f0-9]{64}",
                    "shp(?:at|ss|ca|pa)_[a-fA-F0-9]{32}",
                    "SG\\.[\\w-]{22}\\.[\\w-]{43}",
                    "(?<![_-])eyJ[\\w-]{10,}+\\.eyJ[\\w-]{10,}+\\.[\\w-]{10,}+")
            + ")");

    /** Secrets that only the text before them gives away. */
    private static final List<Pattern> LABELLED = List.of(
            Pattern.compile("(?i)secret_?access_?key[\"' \\t:=>,\\]]{1,12}+([A-Za-z0-9/+]{40})(?![A-Za-z0-9/+])"),
            Pattern.compile("hooks\\.slack\\.com/services/([A-Za-z0-9/]{30,}+)"),
            Pattern.compile("AccountKey=([A-Za-z0-9/+]{60,}+={0,2})"));

    private Secrets() {}

    /** The text with a placeholder for each secret, and as many lines as before. */
    public static String mask(String text) {
        return mask(text, List.of());
    }

    static String mask(String text, Collection<String> known) {
        StringBuilder masked = new StringBuilder();
        int at = 0;
        for (Span secret : find(text, known)) {
            masked.append(text, at, secret.start()).append(placeholder(secret.of(text)));
            at = secret.end();
        }
        return masked.append(text, at, text.length()).toString();
    }

    /** Whether the text has a placeholder, and so must never be offered as code to commit. */
    public static boolean holdsPlaceholder(String text) {
        return text.contains(PLACEHOLDER_PREFIX);
    }

    /** Made from the secret alone, so that it is the same in every version, round and report. */
    static String placeholder(String secret) {
        return (PLACEHOLDER_PREFIX + Hashes.sha256(secret)).substring(0, PLACEHOLDER_LENGTH);
    }

    /** In order and apart, each within a line. Known secrets are found even without what first gave them away. */
    static List<Span> find(String text, Collection<String> known) {
        List<Span> found = new ArrayList<>(PrivateKeys.find(text));
        TOKEN.matcher(text).results().forEach(token -> found.add(new Span(token.start(), token.end())));
        for (Pattern pattern : LABELLED) {
            for (Matcher labelled = pattern.matcher(text); labelled.find(); ) {
                found.add(new Span(labelled.start(1), labelled.end(1)));
            }
        }
        found.addAll(occurrences(text, known));
        found.sort(Comparator.comparingInt(Span::start));
        List<Span> apart = new ArrayList<>();
        for (Span next : found) {
            int last = apart.size() - 1;
            if (last >= 0 && next.start() < apart.get(last).end()) {
                apart.set(
                        last,
                        new Span(
                                apart.get(last).start(),
                                Math.max(apart.get(last).end(), next.end())));
            } else {
                apart.add(next);
            }
        }
        return apart;
    }

    /** One pass over the text, however many secrets are known. */
    private static List<Span> occurrences(String text, Collection<String> known) {
        var byStart = known.stream()
                .filter(secret -> secret.length() >= SHORTEST_RECOGNISABLE)
                .collect(Collectors.groupingBy(secret -> secret.substring(0, SHORTEST_RECOGNISABLE)));
        List<Span> found = new ArrayList<>();
        for (int at = 0; !byStart.isEmpty() && at + SHORTEST_RECOGNISABLE <= text.length(); at++) {
            int end = at;
            for (String secret : byStart.getOrDefault(text.substring(at, at + SHORTEST_RECOGNISABLE), List.of())) {
                end = text.startsWith(secret, at) ? Math.max(end, at + secret.length()) : end;
            }
            if (end > at) {
                found.add(new Span(at, end));
                at = end - 1;
            }
        }
        return found;
    }
}
