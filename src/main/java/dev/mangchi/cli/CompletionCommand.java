package dev.mangchi.cli;

import dev.mangchi.flags.StrictParser;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "completion", description = "Print the completion script: source <(mangchi completion)")
final class CompletionCommand implements Subcommand {
    @Parameters(paramLabel = "SHELL", arity = "0..1", description = "bash or zsh; one script serves both.")
    private String shell = "bash";

    @Override
    public int run(Terminal terminal) {
        if (!List.of("bash", "zsh").contains(shell)) {
            throw new RefusalException(
                    "There is no completion for '" + Plain.line(shell, 60) + "'; choose bash or zsh.");
        }
        String script = AutoComplete.bash("mangchi", StrictParser.of(new RootCommand()));
        // picocli turns off the shell's own completion of file names, which most of mangchi's arguments are.
        terminal.out().print(script.replaceAll(".*compopt \\+o default\\R", ""));
        return ExitStatus.OK;
    }
}
