package dev.mangchi.app;

import dev.mangchi.app.queue.CurrentTask;
import dev.mangchi.source.Secrets;
import dev.mangchi.text.Plain;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.regex.Pattern;
import org.jboss.logmanager.ExtLogRecord;

/**
 * The one place where the service's log is written, the libraries' included. A message is one line, names the task
 * that it belongs to, and holds no secret. Only a stack trace takes more lines, and those are indented.
 */
final class ServiceLog extends Handler {
    private static final int LONGEST_MESSAGE = 2000;
    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    private static final Pattern INSTALLATION_TOKEN = Pattern.compile("ghs_[\\w.-]+");
    /** These repeat, with a stack trace or a password, what the service reports in a sentence. */
    private static final List<String> SILENCED = List.of("com.zaxxer.hikari", "org.flywaydb", "org.postgresql");

    private static final Map<Level, String> LEVEL_NAMES = Map.of(Level.WARNING, "WARN", Level.SEVERE, "ERROR");

    private final PrintStream out;
    private final Set<String> secrets = new CopyOnWriteArraySet<>();

    ServiceLog(PrintStream out) {
        this.out = out;
    }

    /** Must come before any other use of logging: Quarkus cannot start on the JDK's own log manager. */
    static ServiceLog install(PrintStream out) {
        System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
        Logger root = Logger.getLogger("");
        for (Handler handler : root.getHandlers()) {
            root.removeHandler(handler);
        }
        ServiceLog log = new ServiceLog(out);
        root.setLevel(Level.INFO);
        root.addHandler(log);
        return log;
    }

    void hide(Collection<String> more) {
        secrets.addAll(more);
    }

    @Override
    public void publish(LogRecord entry) {
        String logger = String.valueOf(entry.getLoggerName());
        Level least = logger.startsWith("dev.mangchi") ? Level.INFO : Level.WARNING;
        if (entry.getLevel().intValue() < least.intValue() || SILENCED.stream().anyMatch(logger::startsWith)) {
            return;
        }
        StringBuilder text = new StringBuilder("%s %-5s %s%s%n"
                .formatted(
                        TIME.format(entry.getInstant()),
                        LEVEL_NAMES.getOrDefault(
                                entry.getLevel(), entry.getLevel().getName()),
                        CurrentTask.name().map(task -> "[" + clean(task) + "] ").orElse(""),
                        clean(message(entry))));
        if (entry.getThrown() != null) {
            StringWriter trace = new StringWriter();
            entry.getThrown().printStackTrace(new PrintWriter(trace));
            masked(trace.toString()).lines().forEach(line -> text.append("    %s%n".formatted(clean(line))));
        }
        out.print(text);
        out.flush();
    }

    @SuppressWarnings("deprecation") // Its replacement is a formatter, which would lay out the whole line.
    private static String message(LogRecord entry) {
        return String.valueOf(
                entry instanceof ExtLogRecord extended
                        ? extended.getFormattedMessage()
                        : new SimpleFormatter().formatMessage(entry));
    }

    private String clean(String foreign) {
        return Plain.line(masked(foreign), LONGEST_MESSAGE);
    }

    private String masked(String foreign) {
        String text = Plain.text(foreign);
        for (String secret : secrets) {
            text = text.replace(secret, "***");
        }
        return Secrets.mask(INSTALLATION_TOKEN.matcher(text).replaceAll("***"));
    }

    @Override
    public void flush() {
        out.flush();
    }

    @Override
    public void close() {
        out.flush();
    }
}
