package dev.mangchi.action;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** The action's and the workflows' files. */
final class Yaml {
    private Yaml() {}

    static JsonNode read(Path file) {
        try {
            return new YAMLMapper().readTree(file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What an example grants its token, so that the tests show it to be enough. */
    static String[] permissionsOf(String example) {
        return read(Path.of("examples", example))
                .at("/jobs/mangchi/permissions")
                .propertyStream()
                .map(permission ->
                        permission.getKey() + ":" + permission.getValue().asText())
                .toArray(String[]::new);
    }
}
