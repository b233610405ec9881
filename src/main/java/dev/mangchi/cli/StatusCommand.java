package dev.mangchi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.report.Commands;
import dev.mangchi.report.StatusLine;
import dev.mangchi.store.StateJson;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "status", description = "List this repository's refinements, or show one in full.")
final class StatusCommand implements Subcommand {
    @Parameters(paramLabel = "SLUG", arity = "0..1", description = "A slug or a path.")
    private String argument = "";

    @Option(names = "--json", description = "Print each state.json instead.")
    private boolean json;

    @Override
    public int run(Terminal terminal) {
        Output output = new Output(terminal, new RunFlags());
        List<Folder> folders = argument.isEmpty()
                ? Workspace.around(terminal.directory()).folders()
                : List.of(Lookup.any(terminal.directory(), argument));
        if (folders.isEmpty() && !json) {
            terminal.out().println("There are no refinements here; start one with 'mangchi FILE'.");
        }
        int status = ExitStatus.OK;
        for (Folder folder : folders) {
            try {
                show(terminal, output, folder, folder.read());
            } catch (RefusalException e) {
                output.note("mangchi: " + e.getMessage());
                status = ExitStatus.REFUSED;
            }
        }
        return status;
    }

    private void show(Terminal terminal, Output output, Folder folder, Refinement refinement) {
        if (json) {
            terminal.out().print(new String(StateJson.write(refinement), UTF_8));
        } else if (argument.isEmpty() || refinement.status() == Status.RUNNING) {
            terminal.out().println(Plain.line(folder.slug()) + " (" + Plain.line(refinement.path()) + ")");
            terminal.out().println("  " + StatusLine.of(refinement) + ".");
            String next = next(folder, refinement, output.commands(folder));
            if (!next.isEmpty()) {
                terminal.out().println("  " + Plain.line(next));
            }
        } else {
            output.result(folder, refinement, Applying.asItStands(folder, refinement));
        }
    }

    private static String next(Folder folder, Refinement refinement, Commands commands) {
        if (refinement.isFinished()) {
            if (!refinement.hasChanges()) {
                return "";
            }
            return Applying.asItStands(folder, refinement).applied()
                    ? "The file has the change."
                    : "To take the change: " + commands.line("apply", folder.slug());
        }
        if (FolderLock.isHeld(folder)) {
            return "Another process is running it. To end it: " + commands.line("--stop", folder.slug());
        }
        return (refinement.status() == Status.RUNNING ? "Its process was interrupted. " : "") + "To resume: "
                + commands.line("--continue", folder.slug());
    }
}
