package dev.mangchi.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Instant;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.junit.jupiter.api.Test;

class ServiceLogTest {
    private final ByteArrayOutputStream written = new ByteArrayOutputStream();
    private final ServiceLog log = new ServiceLog(new PrintStream(written, true, UTF_8));

    @Test
    void aMessageIsOneLineWithNoSecretOrEscape() {
        log.hide(List.of("made-up-secret"));

        log.publish(
                entry("dev.mangchi.x", Level.WARNING, "a\r\nINFO forged \u001b[2Jmade-up-secret ghs_1_a.b-c {0} 100%"));

        assertThat(written.toString(UTF_8))
                .isEqualTo("1970-01-01T00:00:00.000Z WARN  a INFO forged *** *** {0} 100%\n");
    }

    @Test
    void everyLineOfAStackTraceIsIndented() {
        log.hide(List.of("made-up-secret"));
        LogRecord entry = entry("io.library", Level.SEVERE, "Failed.");
        entry.setThrown(new IllegalStateException("x\nINFO forged made-up-secret"));

        log.publish(entry);

        assertThat(written.toString(UTF_8).lines().skip(1))
                .contains("    INFO forged ***")
                .allMatch(line -> line.startsWith("    "));
    }

    @Test
    void librariesAreHeardOnlyWhenSomethingIsWrong() {
        log.publish(entry("io.library", Level.INFO, "Started."));

        assertThat(written.size()).isZero();
    }

    private static LogRecord entry(String logger, Level level, String message) {
        LogRecord entry = new LogRecord(level, message);
        entry.setLoggerName(logger);
        entry.setInstant(Instant.EPOCH);
        return entry;
    }
}
