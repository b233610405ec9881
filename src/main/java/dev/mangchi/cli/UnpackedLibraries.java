package dev.mangchi.cli;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parser's native files in the temporary folder, which it deletes only at a normal exit. */
final class UnpackedLibraries {
    private static final Pattern NAME = Pattern.compile("/(tree-sitter-ng-[^/]+\\.so)$");

    private UnpackedLibraries() {}

    /** Those that this process has loaded need their names no longer, and would outlive it if it were killed. */
    static void unlink() {
        try (Stream<String> mappings = Files.lines(Path.of("/proc/self/maps"))) {
            mappings.map(NAME::matcher)
                    .filter(Matcher::find)
                    .map(name -> new File(System.getProperty("java.io.tmpdir"), name.group(1)))
                    .forEach(File::delete);
        } catch (IOException | UncheckedIOException notLinux) {
            // Then they stay until the exit.
        }
    }
}
