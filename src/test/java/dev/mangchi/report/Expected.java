package dev.mangchi.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** Whole messages kept as files. Run the tests with {@code -Dmangchi.rewrite=true} to renew them, and read the diff. */
final class Expected {
    private static final Path FOLDER = Path.of("src/test/resources/report");

    private Expected() {}

    static void matches(String name, Object actual) {
        matches(FOLDER.resolve(name), actual.toString());
    }

    static void matches(Path file, String actual) {
        String text = actual.stripTrailing() + "\n";
        try {
            if (Boolean.getBoolean("mangchi.rewrite")) {
                Files.writeString(file, text);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        assertThat(text).as("%s (renew it with -Dmangchi.rewrite=true)", file).isEqualTo(read(file));
    }

    static String resource(String name) {
        return read(FOLDER.resolve(name));
    }

    static String whole(Review review) {
        return review.body()
                + review.comments().stream()
                        .map(comment -> "\n\n---\n\n_Comment on %d to %d_\n\n%s"
                                .formatted(comment.startLine(), comment.line(), comment.body()))
                        .collect(Collectors.joining());
    }

    private static String read(Path file) {
        try {
            return Files.readString(file).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
