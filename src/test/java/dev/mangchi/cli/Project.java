package dev.mangchi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Step;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A repository with one file, fake models, and the terminal program run in this process. */
final class Project implements AutoCloseable {
    static final String FILE = "src/calc.py";
    static final String SLUG = "src-calc-py";
    static final String FOLDER = "docs/refinement/mangchi/" + SLUG;
    static final String CODE = "def mean(values):\n    return sum(values) / 2\n"
            + IntStream.range(0, 90)
                    .mapToObj(n -> "LIMIT_" + n + " = " + n + "\n")
                    .collect(Collectors.joining());
    static final String FIXED = CODE.replace("/ 2", "/ len(values)");
    static final String DISPUTED = "R1.correctness#1";

    final Path root;
    final FakeModels models = FakeModels.start(oneFix());
    final Map<String, String> environment = models.environment();
    Terminal.Person person = question -> Optional.empty();

    Project(Path temporary) {
        root = Workspace.real(temporary).resolve("project");
        write(".git/HEAD", "ref: refs/heads/main\n");
        write(FILE, CODE);
    }

    static Function<Asked, String> oneFix() {
        return Replies.oneFix("calc.py:2", "/ 2", "/ len(values)");
    }

    /** The editor rejects round 1's finding until it is forced, and the reviewer never agrees. */
    static Function<Asked, String> dispute() {
        return asked -> switch (asked.step()) {
            case REVIEW ->
                asked.is(Step.REVIEW, 1)
                        ? Replies.review(asked.axis(), Replies.issue("calc.py:2", "Divides by two."))
                        : Replies.pass(asked.axis());
            case EDIT -> Replies.decisions(Replies.reject(DISPUTED, "There are always two, see calc.py:1."));
            case VERIFY -> Replies.verifications(Replies.disagree(DISPUTED, "Nothing says so."));
        };
    }

    Result run(String... arguments) {
        return runIn(root, arguments);
    }

    Result runIn(Path directory, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                Map.copyOf(environment),
                directory,
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                person,
                Clock.systemUTC());
        int status = Cli.run(terminal, List.of(arguments));
        return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    Path write(String path, String text) {
        try {
            Files.createDirectories(root.resolve(path).getParent());
            return Files.writeString(root.resolve(path), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String read(String path) {
        try {
            return new String(Files.readAllBytes(root.resolve(path)), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Refinement state() {
        return new Workspace(root).folder(SLUG).read();
    }

    List<String> calls() {
        return models.requests().stream().map(Asked::label).toList();
    }

    /** Every file's text, by path. */
    Map<String, String> files() {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> walk = Files.walk(root)) {
            walk.filter(Files::isRegularFile)
                    .map(file -> root.relativize(file).toString())
                    .forEach(path -> files.put(path, read(path)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return files;
    }

    @Override
    public void close() {
        models.close();
    }
}
