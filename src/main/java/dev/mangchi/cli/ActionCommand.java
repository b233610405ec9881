package dev.mangchi.cli;

import dev.mangchi.action.Action;
import picocli.CommandLine.Command;

/** {@code mangchi action}. A review with open findings was delivered as asked, so it does not fail the job. */
@Command(name = "action", description = "Handle the event of a GitHub Actions job.")
final class ActionCommand implements Subcommand {
    @Override
    public int run(Terminal terminal) {
        Action action = new Action(terminal.environment(), terminal.out(), terminal.clock(), Version.current());
        // The runner cancels a job with SIGINT and then SIGTERM.
        Runtime.getRuntime().addShutdownHook(new Thread(action::cancel, "save-on-cancel"));
        return switch (action.run()) {
            case IGNORED, DENIED, ANSWERED, CONVERGED, CLOSED -> ExitStatus.OK;
            case REFUSED -> ExitStatus.REFUSED;
            case ABORTED -> ExitStatus.ABORTED;
        };
    }
}
