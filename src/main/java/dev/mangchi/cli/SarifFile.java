package dev.mangchi.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mangchi.loop.Refinement;
import dev.mangchi.report.LastPass;
import dev.mangchi.report.Sarif;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code --sarif FILE}: the findings of every refinement of this run so far. */
final class SarifFile {
    private final Path file;
    private final LastPass lastPass;
    private final List<Refinement> refinements = new ArrayList<>();

    SarifFile(Path directory, String argument, LastPass lastPass) {
        this.file = Workspace.real(directory.resolve(argument));
        this.lastPass = lastPass;
        Path existing = Files.exists(file) ? file : file.resolveSibling(".");
        if (Files.isDirectory(file) || !Files.isWritable(existing)) {
            throw new RefusalException("--sarif cannot write '" + Plain.line(argument, 200)
                    + "'; name a file in a folder that exists and is writable.");
        }
        // A forgotten value makes the first source file the value.
        if (Files.isRegularFile(file) && !argument.endsWith(".sarif") && !isReplaceable(file)) {
            throw new RefusalException("--sarif would overwrite " + Plain.line(argument, 200)
                    + ", which is not a SARIF file; write for example --sarif findings.sarif.");
        }
    }

    void add(Refinement refinement) {
        refinements.add(refinement);
        try {
            Files.writeString(file, Sarif.of(refinements, Version.current(), lastPass));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isReplaceable(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(300), ISO_8859_1).strip();
            return start.isEmpty() || (start.startsWith("{") && start.contains("sarif-2"));
        } catch (IOException e) {
            return false;
        }
    }
}
