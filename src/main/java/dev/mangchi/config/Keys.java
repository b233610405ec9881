package dev.mangchi.config;

import java.util.List;
import java.util.Map;

/** Every key of the file, by its section; the top's name is empty. */
final class Keys {
    static final Map<String, List<String>> BY_SECTION = Map.of(
            "", List.of("defaults", "ignore", "guidance", "trail", "context-tokens", "gate", "sweep"),
            "gate", List.of("trigger", "workflow", "start-timeout", "timeout"),
            "sweep", List.of("schedule", "timezone", "paths", "max-files", "max-open-prs", "security"));

    private Keys() {}

    static List<String> of(String section) {
        return BY_SECTION.getOrDefault(section, List.of());
    }
}
