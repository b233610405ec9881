package dev.mangchi.config;

import java.util.List;
import java.util.Optional;

/** What a sweep refines, and when the App runs one. */
public record SweepSettings(Optional<Schedule> schedule, Globs paths, int maxFiles, int maxOpenPrs, Security security) {
    public static final SweepSettings DEFAULT =
            new SweepSettings(Optional.empty(), new Globs(List.of("**")), 3, 5, Security.AUTO);

    /** Whether a sweep may use the security axis. */
    public enum Security {
        AUTO,
        ALWAYS,
        NEVER;

        /** In a public repository, a pull request that nobody asked for would disclose the hole. */
        public boolean allowed(boolean publicRepository) {
            return this == ALWAYS || (this == AUTO && !publicRepository);
        }
    }
}
