package dev.mangchi.cli;

/**
 * Keeps libraries' log lines out of the terminal, and keeps them from waking the service's log manager. It only sets
 * properties, so a run that never logs loads no logging class.
 */
public final class TerminalLogging {
    /** Called by {@code java.util.logging} in place of reading its configuration, which leaves it with no handler. */
    public TerminalLogging() {}

    public static void install() {
        System.setProperty("java.util.logging.manager", "java.util.logging.LogManager");
        System.setProperty("java.util.logging.config.class", TerminalLogging.class.getName());
        System.setProperty("org.jboss.logging.provider", "jdk");
        System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
        System.setProperty("slf4j.internal.verbosity", "ERROR");
    }
}
