package dev.mangchi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;

/** All that a command takes from the process that runs it. Results go to {@code out}, all else to {@code err}. */
public record Terminal(
        Map<String, String> environment, Path directory, PrintStream out, PrintStream err, Person person, Clock clock) {

    /** Whoever sits at the terminal. */
    @FunctionalInterface
    public interface Person {
        /** Empty when nobody is there. */
        Optional<String> answer(String question);
    }

    public static Terminal ofThisProcess() {
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        System.setOut(out);
        System.setErr(err);
        return new Terminal(
                System.getenv(), Path.of("").toAbsolutePath(), out, err, Terminal::askConsole, Clock.systemUTC());
    }

    Terminal in(Path otherDirectory) {
        return new Terminal(environment, otherDirectory, out, err, person, clock);
    }

    @SuppressWarnings("SystemConsoleNull") // Where a console is no terminal, it reads the end of input: also no answer.
    private static Optional<String> askConsole(String question) {
        Console console = System.console();
        return console == null ? Optional.empty() : Optional.ofNullable(console.readLine("%s", question));
    }
}
