package dev.mangchi.kit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What the full suite needs besides a JDK. {@code .ci/run} installs it and names its {@code node_modules} in the
 * property {@code mangchi.tools}; with that set, a missing tool fails a test instead of skipping it.
 */
public final class Tools {
    private Tools() {}

    public static Optional<Path> nodeModules() {
        return Optional.ofNullable(System.getProperty("mangchi.tools")).map(Path::of);
    }

    /** Skips the calling test outside the full suite. */
    public static void requireFullSuite() {
        assumeTrue(nodeModules().isPresent(), "Needs the tools that .ci/run installs");
    }

    /** A file of an npm package, such as {@code .bin/codex}. Skips the calling test outside the full suite. */
    public static Path npm(String relative) {
        requireFullSuite();
        Path path = nodeModules().orElseThrow().resolve(relative).toAbsolutePath();
        if (!Files.exists(path)) {
            throw new AssertionError(path + " is missing; .ci/run installs it");
        }
        return path;
    }

    /** The packaged jar, for tests whose names end in IT. */
    public static Path jar() {
        return Path.of("target", "mangchi.jar").toAbsolutePath();
    }

    public static Path java() {
        return Path.of(System.getProperty("java.home"), "bin", "java");
    }
}
