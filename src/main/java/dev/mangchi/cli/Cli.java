package dev.mangchi.cli;

import dev.mangchi.flags.StrictParser;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParseResult;

/** Parses a command line, runs it, and turns every failure into a sentence and an exit status. */
public final class Cli {
    private Cli() {}

    public static int run(Terminal terminal, List<String> arguments) {
        try {
            return dispatch(terminal, arguments);
        } catch (RefusalException e) {
            return fail(terminal, e.getMessage(), ExitStatus.REFUSED);
        } catch (CancellationException e) {
            // Ctrl-C reached a model's call first; the session's shutdown hook says how to resume.
            return ExitStatus.ABORTED;
        } catch (InvalidPathException e) {
            return fail(
                    terminal,
                    "'" + Plain.line(e.getInput(), 200)
                            + "' is not a file name in this locale; use a UTF-8 one, such as" + " LC_ALL=C.UTF-8.",
                    ExitStatus.REFUSED);
        } catch (UncheckedIOException e) {
            return fail(
                    terminal,
                    "A file could not be read or written (" + Faults.describe(Objects.requireNonNull(e.getCause()))
                            + "); mend that, and 'mangchi status' shows how to go on.",
                    ExitStatus.ABORTED);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError e) {
            if (terminal.environment().containsKey("MANGCHI_DEBUG")) {
                e.printStackTrace(terminal.err());
            }
            return fail(
                    terminal,
                    "Internal error (" + Plain.line(e.toString(), 300) + "). What was saved is kept; run again with"
                            + " MANGCHI_DEBUG=1 for the details, and please report them.",
                    ExitStatus.ABORTED);
        }
    }

    private static int dispatch(Terminal terminal, List<String> arguments) {
        CommandLine parser = StrictParser.of(new RootCommand());
        ParseResult root = StrictParser.parse(
                parser, arguments.equals(List.of("help")) ? List.of("--help") : arguments, "mangchi --help");
        ParseResult chosen = root.hasSubcommand() ? root.subcommand() : root;
        if (arguments.isEmpty() || root.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
            terminal.out().print(chosen.commandSpec().commandLine().getUsageMessage(Ansi.OFF));
            return arguments.isEmpty() ? ExitStatus.REFUSED : ExitStatus.OK;
        }
        String name = chosen.commandSpec().name();
        if (root.hasSubcommand() && !arguments.get(0).equals(name)) {
            throw new RefusalException("'" + name
                    + "' is a command, so it must come first; for a file of that name, write ./" + name + ".");
        }
        return ((Subcommand) chosen.commandSpec().userObject()).run(terminal);
    }

    private static int fail(Terminal terminal, String sentence, int status) {
        terminal.err().println("mangchi: " + Plain.text(sentence));
        return status;
    }
}
