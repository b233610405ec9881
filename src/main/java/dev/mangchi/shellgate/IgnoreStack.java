package dev.mangchi.shellgate;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.ignore.IgnoreNode;

/** The {@code .gitignore} files that bear on one folder, innermost first. */
record IgnoreStack(List<Level> levels) {
    static final IgnoreStack NONE = new IgnoreStack(List.of());

    record Level(Path folder, IgnoreNode rules) {}

    IgnoreStack entering(Path folder) throws IOException {
        Path file = folder.resolve(".gitignore");
        if (!Files.isRegularFile(file)) {
            return this;
        }
        IgnoreNode rules = new IgnoreNode();
        try (InputStream in = Files.newInputStream(file)) {
            rules.parse(in);
        }
        return new IgnoreStack(Stream.concat(Stream.of(new Level(folder, rules)), levels.stream())
                .toList());
    }

    boolean ignore(Path entry, boolean isFolder) {
        for (Level level : levels) {
            Boolean ignored =
                    level.rules().checkIgnored(level.folder().relativize(entry).toString(), isFolder);
            if (ignored != null) {
                return ignored;
            }
        }
        // These two count even where nothing lists them: a virtual environment ignores itself from the inside.
        return isFolder && (entry.endsWith("node_modules") || Files.exists(entry.resolve("pyvenv.cfg")));
    }
}
