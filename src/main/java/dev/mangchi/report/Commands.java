package dev.mangchi.report;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How the reader of a report types a command. */
public final class Commands {
    public static final Commands ON_PULL_REQUEST = new Commands("/mangchi", false);

    /** For a sweep's record, which no command resumes. */
    static final Commands NONE = new Commands("", false);

    private static final Pattern BARE_IN_SHELL = Pattern.compile("[\\p{L}\\p{N}_./:=,+-]+");

    private final String program;
    private final boolean shell;

    private Commands(String program, boolean shell) {
        this.program = program;
        this.shell = shell;
    }

    /** The program is written as given: {@code mangchi}, or {@code ./mangchi}. */
    public static Commands terminal(String program) {
        return new Commands(program, true);
    }

    /** A command that can be copied as it stands. */
    public String line(String... arguments) {
        return program + " " + Arrays.stream(arguments).map(this::quoted).collect(Collectors.joining(" "));
    }

    private String quoted(String argument) {
        if (shell) {
            return BARE_IN_SHELL.matcher(argument).matches() ? argument : "'" + argument.replace("'", "'\\''") + "'";
        }
        return argument.contains(" ") ? '"' + argument + '"' : argument;
    }
}
