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

        /** Whether output goes to a screen. */
        default boolean isWatching() {
            return false;
        }
    }

    public static Terminal ofThisProcess() {
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        System.setProperty("jdk.console", "java.base");
        System.setOut(out);
        System.setErr(err);
        return new Terminal(
                System.getenv(), Path.of("").toAbsolutePath(), out, err, new AtConsole(), Clock.systemUTC());
    }

    @SuppressWarnings("SystemConsoleNull") // Java 22 to 24 give a console even for a pipe; jdk.console turns that off.
    private static final class AtConsole implements Person {
        @Override
        public Optional<String> answer(String question) {
            Console console = System.console();
            return console == null ? Optional.empty() : Optional.ofNullable(console.readLine("%s", question));
        }

        @Override
        public boolean isWatching() {
            return System.console() != null;
        }
    }
}
