package dev.mangchi.report;

import java.util.regex.Pattern;

/** The phrases on which GitHub and CI services act, wherever they find them. */
final class Triggers {
    /** A zero-width space: the phrase reads as before, and no longer matches. */
    static final String BREAK = Character.toString(0x200B);

    private static final Pattern SKIP_CI = Pattern.compile(
            "(?i)\\\\?\\[(\\s*+(?:(?:skip|no)[\\s_-]*+ci|skip[\\s-][\\w\\s-]{1,20}+|\\w{1,20}+[\\s-]++skip|ci_skip)\\s*+)\\\\?]");
    private static final Pattern SKIP_WORD = Pattern.compile("(?i)(skip-checks(?=\\s*+:)|\\*\\*\\*NO_CI)");
    private static final Pattern WORKFLOW_COMMAND = Pattern.compile("(?im)(^\\h*+:(?=:(?:add-[a-z]++|set-[a-z]++|"
            + "save-state|stop-commands|remove-matcher|internal-|error|warning|notice|debug|group|endgroup|echo)\\b)"
            + "|##(?=\\\\?\\[))");
    private static final Pattern REFERENCE = Pattern.compile("(?i)(@(?=\\w)|\\bgh-(?=\\d)"
            + "|(?<!(?<![\\w./-])R\\d\\.[a-z]{4,11})#(?=\\d)"
            + "|/(?:issues|pull|discussions)/(?=\\d)|(?<!\\S)/(?=mangchi))");

    private Triggers() {}

    static String withoutCiSwitches(String text) {
        return SKIP_WORD.matcher(SKIP_CI.matcher(text).replaceAll("($1)")).replaceAll("$1" + BREAK);
    }

    static String withoutWorkflowCommands(String text) {
        return WORKFLOW_COMMAND.matcher(text).replaceAll("$1" + BREAK);
    }

    /** With no reference left, a closing keyword has nothing to close. A finding's id is not a reference. */
    static String withoutReferences(String text) {
        return REFERENCE.matcher(text).replaceAll("$1" + BREAK);
    }
}
