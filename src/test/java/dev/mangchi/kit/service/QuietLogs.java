package dev.mangchi.kit.service;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Keeps the failures that a test provokes out of the build's output. */
public final class QuietLogs implements BeforeAllCallback, AfterAllCallback {
    private final List<Logger> loggers =
            List.of("dev.mangchi.app", "com.github.kagkarlsson", "com.zaxxer", "org.flywaydb").stream()
                    .map(Logger::getLogger)
                    .toList();

    @Override
    public void beforeAll(ExtensionContext context) {
        loggers.forEach(logger -> logger.setLevel(Level.OFF));
    }

    @Override
    public void afterAll(ExtensionContext context) {
        loggers.forEach(logger -> logger.setLevel(null));
    }
}
