package dev.mangchi.model;

import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The variables and the working directory that mangchi was given. */
final class Environment {
    private static final int SHORTEST_SECRET = 8;
    private static final int LONGEST_QUOTE = 300;
    private static final String PADDING = "[\\s\\p{Z}\\x{FEFF}\\x{200B}]++";
    private static final Pattern PADDED = Pattern.compile("^" + PADDING + "|" + PADDING + "$");

    private final Map<String, String> variables;
    private final Path directory;

    Environment(Map<String, String> variables, Path directory) {
        this.variables = Map.copyOf(variables);
        this.directory = directory.toAbsolutePath();
    }

    Map<String, String> variables() {
        return variables;
    }

    Path directory() {
        return directory;
    }

    /** Without the white space and quotes that pasting leaves. Blank is unset, as a workflow's missing secret is. */
    Optional<String> get(String name) {
        String value = PADDED.matcher(variables.getOrDefault(name, "")).replaceAll("");
        boolean quoted = value.matches("\"[^\"]*+\"|'[^']*+'");
        return Optional.of(quoted ? value.substring(1, value.length() - 1).strip() : value)
                .filter(text -> !text.isEmpty());
    }

    List<String> keys() {
        return ModelSetup.KEY_VARIABLES.stream()
                .flatMap(name -> get(name).stream())
                .filter(key -> key.length() >= SHORTEST_SECRET)
                .distinct()
                .toList();
    }

    /** Foreign text made fit for a message: one short line with no key in it. */
    String quote(String foreign) {
        String text = Plain.text(foreign);
        for (String key : keys()) {
            text = text.replace(key, "[key]");
        }
        return Plain.line(text, LONGEST_QUOTE);
    }

    /** No shell has seen a path that follows a colon or sits in a file of variables, so {@code ~/} is expanded here. */
    Path path(String name) {
        try {
            return get("HOME")
                    .filter(home -> name.startsWith("~/"))
                    .map(home -> Path.of(home, name.substring(2)))
                    .orElseGet(() -> directory.resolve(name));
        } catch (InvalidPathException e) {
            throw new RefusalException("'" + quote(name) + "' is not a valid path; check its spelling.", e);
        }
    }

    /** Looks on this environment's PATH, where ProcessBuilder would look on the JVM's. */
    Optional<Path> program(String name) {
        Stream<String> places = name.contains("/") || name.contains(File.separator)
                ? Stream.of(name)
                : split(get("PATH").or(() -> get("Path"))).map(folder -> folder + File.separator + name);
        return places.flatMap(place ->
                        Stream.concat(split(get("PATHEXT")), Stream.of("")).map(extension -> path(place + extension)))
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                .findFirst();
    }

    private static Stream<String> split(Optional<String> list) {
        return list.stream()
                .flatMap(value -> Stream.of(value.split(File.pathSeparator)))
                .filter(entry -> !entry.isEmpty());
    }
}
