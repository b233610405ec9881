package dev.mangchi.cli;

import dev.mangchi.flags.StrictParser;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** {@code mangchi} itself, and the list of its commands. */
@Command(
        name = "mangchi",
        customSynopsis = {
            "mangchi FILE... [flags]",
            "       mangchi --continue SLUG [--accept ID] [--dismiss ID]",
            "       mangchi --stop SLUG",
            "       mangchi COMMAND"
        },
        description = {
            "%nHardens a code file in up to five rounds. One model criticises; another fixes the code or rejects the"
                    + " criticism with a citation. A path serves wherever a SLUG does.%n"
        },
        footer = {
            "%nAxes: correctness, security, readability, performance, design; opt-in: robustness, necessity.",
            "Exit status: 0 nothing open, 1 findings open, 2 refused, 3 aborted."
        },
        commandListHeading = "%nCommands:%n",
        sortOptions = false,
        usageHelpWidth = 100,
        subcommands = {
            WorkerCommand.class,
            ApplyCommand.class,
            StatusCommand.class,
            SweepCommand.class,
            DoctorCommand.class,
            DemoCommand.class,
            ServeCommand.class,
            ActionCommand.class,
            CompletionCommand.class
        })
final class RootCommand implements Subcommand {
    @Mixin
    private final RefineCommand refine = new RefineCommand();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            description = "Show the version.")
    private boolean version;

    @Override
    public int run(Terminal terminal) {
        if (version) {
            terminal.out().println("mangchi " + Version.current());
            return ExitStatus.OK;
        }
        return refine.run(terminal);
    }

    static Set<String> commandNames() {
        return StrictParser.of(new RootCommand()).getSubcommands().keySet();
    }
}
